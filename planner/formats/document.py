"""Checks a `sam-model/1` document and builds its model. Tables are read through it too."""

import difflib
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any, TypeAlias, TypeVar

from planner.errors import MOST_ERRORS, InputError
from planner.formats.bounds import check_actions
from planner.formats.formula_syntax import FactReader, parse_effect, parse_precondition
from planner.formats.json_places import Place
from planner.formats.source import Imported
from planner.formula import TRUE, Fact, Formula
from planner.limits import Limits
from planner.model import Action, BusinessObject, Model, Outcome, Variable
from planner.names import UNPRINTABLE, NameIndex, check_printable, is_name, match_name

FORMAT = "sam-model/1"

T = TypeVar("T")
_Entry: TypeAlias = dict[str, Any]

_KEYS = {
    "model": ("format", "name", "objects"),
    "object": ("name", "label", "variables", "actions"),
    "variable": ("name", "label", "values", "value_labels", "initial"),
    "action": ("name", "label", "pre", "effect"),
}
_EXTRAS: dict[str, type] = {"role": str, "repeatable": bool, "exceptional": bool, "note": str}
_TYPE_WORDS: dict[type, str] = {
    str: "text in quotes",
    bool: "true or false",
    list: "a list in [ ]",
    dict: "a JSON object in { }",
}


class DocumentError(InputError):
    """All faults of a document, each with the place of its value."""

    def __init__(self, faults: list[tuple[Place, str]]) -> None:
        first, *more = (InputError(cause) for _, cause in faults)
        super().__init__(first.cause, more=more)
        self.faults = faults


def read_document(document: object, default_name: str, limits: Limits) -> Imported:
    """Bad input raises `DocumentError`."""
    reader = _Reader(limits)
    with reader.going_on:
        model = reader.model(document, default_name)
    if reader.faults:
        raise DocumentError(reader.faults)
    ignored = ", ".join(list(reader.ignored)[:10])
    return Imported(model, None, (f"Unknown keys were ignored: {ignored}.",) if ignored else ())


class _GoingOn:
    """Records an error from inside its block. A generator would slow reading by a fifth."""

    def __init__(self, record: Callable[[InputError], None]) -> None:
        self._record = record

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if error is None or isinstance(error, DocumentError) or not isinstance(error, InputError):
            return False
        self._record(error)
        return True


class _Reader:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.place: Place = ()
        """The value looked at last, which is where any error lies."""
        self.faults: list[tuple[Place, str]] = []
        self.ignored: dict[str, None] = {}
        self._context = ""
        self._is_whole = True
        """Whether every object and variable so far could be read."""
        self.going_on = _GoingOn(self.record)

    def record(self, error: InputError) -> None:
        """Notes a fault so that reading can go on, unless there are too many."""
        self.faults.append((self.place, self._context + _escaped(error.cause)))
        if len(self.faults) > MOST_ERRORS:
            raise DocumentError(self.faults) from None

    def model(self, document: object, default_name: str) -> Model:
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            self.place = ("format",)
            raise InputError(f'a model file must say "format": "{FORMAT}"')
        self._check_keys(document, (), "model")
        name = self._text(document, (), "name", "").strip() or default_name
        self._count_actions(document.get("objects"))
        # Actions may name any object, so all variables are read first.
        entries = self._each(document, (), "object", self._bare_object)
        if not self._is_whole:
            # What is missing would make faults of all the facts that name it.
            raise DocumentError(self.faults)
        if not entries:
            raise InputError("the model has no objects")
        bare = Model(name, tuple(owner for owner, _, _ in entries))
        objects = []
        for owner, entry, place in entries:
            fact = cache(partial(bare.fact, inside=owner.name))
            actions = self._each(entry, place, "action", partial(self._action, owner.name, fact))
            objects.append(replace(owner, actions=tuple(actions)))
        return Model(name, tuple(objects))

    def _count_actions(self, objects: object) -> None:
        """Refuses too many before anything is built. Faults of shape are found later."""
        self.place = ("objects",)
        entries = objects if isinstance(objects, list) else []
        lists = (entry.get("actions") for entry in entries if isinstance(entry, dict))
        check_actions(sum(len(each) for each in lists if isinstance(each, list)), self.limits)

    def _bare_object(
        self, name: str, entry: _Entry, place: Place
    ) -> tuple[BusinessObject, _Entry, Place]:
        variables = self._each(entry, place, "variable", partial(self._variable, name))
        label = self._text(entry, place, "label", "")
        return BusinessObject(name, tuple(variables), (), label), entry, place

    def _variable(self, owner: str, name: str, entry: _Entry, place: Place) -> Variable:
        key = f"{owner}.{name}"
        values: dict[str, None] = {}
        for index, value in enumerate(self._get(entry, place, "values", list)):
            self.place = (*place, "values", index)
            if _of_type(value, str, "a value") in values:
                self.faults.append((self.place, f"the value '{_shown(value)}' is defined twice"))
            _check_name(value, "value")
            values[value] = None
        if not values:
            raise InputError(f"the variable {key} has no values")
        initial, labels, known = "", {}, NameIndex(values)
        with self.going_on:
            initial = match_name(self._text(entry, place, "initial"), known, "value", key)
        with self.going_on:
            given = self._get(entry, place, "value_labels", dict, {})
            for value in given:
                label = self._text(given, (*place, "value_labels"), value)
                labels[match_name(_escaped(value), known, "value", key)] = label
        label = self._text(entry, place, "label", "")
        return Variable(owner, name, tuple(values), initial, label, labels)

    def _action(
        self, owner: str, fact: FactReader, name: str, entry: _Entry, place: Place
    ) -> Action:
        def any_fact(text: str) -> Fact:
            try:
                return fact(text)
            except InputError as error:
                self.record(error)
                return Fact(text, "")

        label = self._text(entry, place, "label", "")
        pre: Formula = TRUE
        outcomes: tuple[Outcome, ...] = ()
        self._context = f"in the action '{_shown(name)}', "
        with self.going_on:
            pre = parse_precondition(self._get(entry, place, "pre", str, ""), any_fact, self.limits)
        with self.going_on:
            outcomes = parse_effect(self._get(entry, place, "effect", str), any_fact, self.limits)
        self._context = ""
        return Action(owner, name, pre, outcomes, label, **self._extras(entry))

    def _extras(self, entry: _Entry) -> _Entry:
        """No extra is ever an error, since files from before these keys may use them otherwise."""
        extras: _Entry = {}
        for key in filter(entry.__contains__, _EXTRAS):
            value, kind = entry[key], _EXTRAS[key]
            if isinstance(value, kind):
                is_text = isinstance(value, str)
                extras[key] = UNPRINTABLE.sub(" ", str(value)).strip() if is_text else value
            elif value is not None:
                self.ignored[f"'{key}' (where it is not {_TYPE_WORDS[kind]})"] = None
        return extras

    def _each(
        self, parent: _Entry, place: Place, kind: str, read: Callable[[str, _Entry, Place], T]
    ) -> list[T]:
        """Reads each object, variable or action from its name, content and place."""
        found: list[T] = []
        names: set[str] = set()
        entries = self._get(parent, place, f"{kind}s", list, [])
        for index, entry in enumerate(entries):
            self.place = entry_place = (*place, f"{kind}s", index)
            with self.going_on:
                self._check_keys(_of_type(entry, dict, f"each {kind}"), entry_place, kind)
                name = self._text(entry, entry_place, "name")
                _check_name(name, kind)
                if name in names:
                    self.faults.append(
                        (self.place, f"the {kind} '{_shown(name)}' is defined twice")
                    )
                names.add(name)
                found.append(read(name, entry, entry_place))
        self._is_whole &= len(found) == len(entries)
        return found

    def _check_keys(self, entry: _Entry, place: Place, kind: str) -> None:
        extras = tuple(_EXTRAS) if kind == "action" else ()
        for key in entry:
            if key in _KEYS[kind] or key in extras:
                continue
            # To ignore a misspelt "pre" or "actions" would quietly change the answers.
            absent = tuple(known for known in _KEYS[kind] if known not in entry)
            if meant := _meant_key(key[:200].lower(), absent):
                self.place = (*place, key)
                raise InputError(f"the key '{_shown(key)}' is unknown; the nearest is '{meant}'")
            meant = _meant_key(key[:200].lower(), extras)
            self.ignored[f"'{_shown(key)}'" + (f" (the nearest is '{meant}')" if meant else "")] = (
                None
            )

    def _get(
        self, entry: _Entry, place: Place, key: str, kind: type, default: object = None
    ) -> Any:
        self.place = (*place, key)
        value = default if entry.get(key) is None else entry[key]
        if value is None:
            raise InputError(f"'{_shown(key)}' is missing")
        return value if isinstance(value, kind) else _of_type(value, kind, f"'{_shown(key)}'")

    def _text(self, entry: _Entry, place: Place, key: str, default: str | None = None) -> str:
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


def _check_name(name: str, kind: str) -> None:
    if not name.strip():
        raise InputError(f"the {kind} has no name")
    if kind != "action" and not is_name(name):
        raise InputError(
            f"the {kind} name '{_shown(name)}' may hold only letters, digits, '_' and '-'"
        )


def _shown(text: str) -> str:
    return _escaped(text[:200])


def _escaped(text: str) -> str:
    return UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
