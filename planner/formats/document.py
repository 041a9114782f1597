"""Checks a `sam-model/1` document and builds its model. Tables are read through it too."""

import difflib
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any, TypeAlias

from planner.errors import InputError
from planner.formats.bounds import check_actions
from planner.formats.formula_syntax import FactReader, parse_effect, parse_precondition
from planner.formats.source import Imported
from planner.limits import Limits
from planner.model import Action, BusinessObject, Model, Variable
from planner.names import UNPRINTABLE, check_printable, is_name, match_name

FORMAT = "sam-model/1"

Place: TypeAlias = tuple[str | int, ...]
"""The keys and indexes that lead to a value in a document."""

_KEYS = {
    "model": ("format", "name", "objects"),
    "object": ("name", "label", "variables", "actions"),
    "variable": ("name", "label", "values", "value_labels", "initial"),
    "action": ("name", "label", "pre", "effect", "role", "repeatable", "exceptional", "note"),
}
_TYPE_WORDS: dict[type, str] = {
    str: "text in quotes",
    bool: "true or false",
    list: "a list in [ ]",
    dict: "a JSON object in { }",
}


def read_document(
    document: object,
    default_name: str,
    limits: Limits,
    locate: Callable[[InputError, Place], InputError] = lambda error, _: error,
) -> Imported:
    reader = _Reader(limits)
    try:
        model = reader.model(document, default_name)
    except InputError as error:
        raise locate(error, reader.place) from None
    ignored = ", ".join(f"'{_shown(key)}'" for key in list(reader.ignored)[:10])
    return Imported(model, None, (f"Unknown keys were ignored: {ignored}.",) if ignored else ())


class _Reader:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.place: Place = ()
        """The value looked at last, which is where any error lies."""
        self.ignored: dict[str, None] = {}

    def model(self, document: object, default_name: str) -> Model:
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            self.place = ("format",)
            raise InputError(f'a model file must say "format": "{FORMAT}"')
        self._check_keys(document, (), "model")
        name = self._text(document, (), "name", "").strip() or default_name
        entries = list(self._entries(document, (), "object"))
        if not entries:
            raise InputError("the model has no objects")
        # Actions may name any object, so all variables are read first.
        bare = Model(name, tuple(self._bare_object(*entry) for entry in entries))
        count = 0
        for _, entry, place in entries:
            count += len(self._get(entry, place, "actions", list, []))
            check_actions(count, self.limits)
        objects = []
        for owner, (_, entry, place) in zip(bare.objects, entries, strict=True):
            fact = cache(partial(bare.fact, inside=owner.name))
            listed = self._entries(entry, place, "action")
            actions = [self._action(owner.name, fact, *each) for each in listed]
            objects.append(replace(owner, actions=tuple(actions)))
        return Model(name, tuple(objects))

    def _bare_object(self, name: str, entry: dict[str, Any], place: Place) -> BusinessObject:
        entries = self._entries(entry, place, "variable")
        variables = tuple(self._variable(name, *each) for each in entries)
        return BusinessObject(name, variables, (), self._text(entry, place, "label", ""))

    def _variable(self, owner: str, name: str, entry: dict[str, Any], place: Place) -> Variable:
        key = f"{owner}.{name}"
        values: dict[str, None] = {}
        for index, value in enumerate(self._get(entry, place, "values", list)):
            self.place = (*place, "values", index)
            _check_name(_of_type(value, str, "a value"), "value", values)
            values[value] = None
        if not values:
            raise InputError(f"the variable {key} has no values")
        initial = match_name(self._text(entry, place, "initial"), values, "value", key)
        given = self._get(entry, place, "value_labels", dict, {})
        labels = {}
        for value in given:
            label = self._text(given, (*place, "value_labels"), value)
            labels[match_name(_shown(value), values, "value", key)] = label
        label = self._text(entry, place, "label", "")
        return Variable(owner, name, tuple(values), initial, label, labels)

    def _action(
        self, owner: str, fact: FactReader, name: str, entry: dict[str, Any], place: Place
    ) -> Action:
        label = self._text(entry, place, "label", "")
        try:
            pre = parse_precondition(self._get(entry, place, "pre", str, ""), fact, self.limits)
            outcomes = parse_effect(self._get(entry, place, "effect", str), fact, self.limits)
        except InputError as error:
            raise InputError(f"in the action '{_shown(name)}', {_escaped(error.cause)}") from None
        return Action(
            owner,
            name,
            pre,
            outcomes,
            label,
            role=self._text(entry, place, "role", "").strip(),
            repeatable=self._get(entry, place, "repeatable", bool, False),
            exceptional=self._get(entry, place, "exceptional", bool, False),
            note=self._text(entry, place, "note", ""),
        )

    def _entries(
        self, parent: dict[str, Any], place: Place, kind: str
    ) -> Iterator[tuple[str, dict[str, Any], Place]]:
        """The name, content and place of each object, variable or action."""
        names: set[str] = set()
        for index, entry in enumerate(self._get(parent, place, f"{kind}s", list, [])):
            self.place = entry_place = (*place, f"{kind}s", index)
            self._check_keys(_of_type(entry, dict, f"each {kind}"), entry_place, kind)
            name = self._text(entry, entry_place, "name")
            _check_name(name, kind, names)
            names.add(name)
            yield name, entry, entry_place

    def _check_keys(self, entry: dict[str, Any], place: Place, kind: str) -> None:
        for key in entry:
            if key in _KEYS[kind]:
                continue
            # To ignore a misspelt "pre" or "actions" would quietly change the answers.
            absent = tuple(known for known in _KEYS[kind] if known not in entry)
            if meant := _meant_key(key[:200].lower(), absent):
                self.place = (*place, key)
                raise InputError(f"the key '{_shown(key)}' is unknown; the nearest is '{meant}'")
            self.ignored[key] = None

    def _get(
        self, entry: dict[str, Any], place: Place, key: str, kind: type, default: object = None
    ) -> Any:
        self.place = (*place, key)
        value = default if entry.get(key) is None else entry[key]
        if value is None:
            raise InputError(f"'{_shown(key)}' is missing")
        return value if isinstance(value, kind) else _of_type(value, kind, f"'{_shown(key)}'")

    def _text(
        self, entry: dict[str, Any], place: Place, key: str, default: str | None = None
    ) -> str:
        text: str = self._get(entry, place, key, str, default)
        check_printable(text)
        return text


@lru_cache(maxsize=256)
def _meant_key(typed: str, absent: tuple[str, ...]) -> str | None:
    alike = [known for known in absent if typed.startswith(known) or known.endswith(typed)]
    return next(iter(alike or difflib.get_close_matches(typed, absent, n=1, cutoff=0.65)), None)


def _of_type(value: object, kind: type, what: str) -> Any:
    if not isinstance(value, kind):
        raise InputError(f"{what} must be {_TYPE_WORDS[kind]}")
    return value


def _check_name(name: str, kind: str, earlier: Collection[str]) -> None:
    if not name.strip():
        raise InputError(f"the {kind} has no name")
    if kind != "action" and not is_name(name):
        raise InputError(
            f"the {kind} name '{_shown(name)}' may hold only letters, digits, '_' and '-'"
        )
    if name in earlier:
        raise InputError(f"the {kind} '{_shown(name)}' is defined twice")


def _shown(text: str) -> str:
    return _escaped(text[:200])


def _escaped(text: str) -> str:
    return UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
