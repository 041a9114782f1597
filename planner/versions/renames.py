"""What the items of one version of a model are called in another.

An item is `OBJECT`, `OBJECT.variable`, `OBJECT.variable:value` or `OBJECT/action`.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from planner.errors import InputError
from planner.model import Model
from planner.names import match_name

_ITEM = re.compile(r"([^./]*)(?:(/)(.*)|(\.)([^:]*)(?:(:)(.*))?)?", re.DOTALL)
_KINDS = {"": "object", ".": "variable", ":": "value", "/": "action"}


@dataclass(frozen=True)
class Renames:
    """Rounds of renaming, one after the other. An item that none mentions keeps its name.

    A round gives items, as they were spelt before it, their new own name:
    `{"CQ": "Quote", "CQ.approval:granted": "given"}` makes `Quote.approval:given`. All of a round
    happens at once, so two items can swap names. An item whose name another takes is gone.
    """

    rounds: tuple[Mapping[str, str], ...] = ()

    @classmethod
    def of(cls, *rounds: Mapping[str, str]) -> "Renames":
        return cls(tuple(dict(each) for each in rounds if each))

    def then(self, later: "Renames") -> "Renames":
        return Renames(self.rounds + later.rounds)

    def inverse(self) -> "Renames":
        """From the new names back to the old."""
        return Renames.of(*(_Round(each).inverse() for each in reversed(self.rounds)))

    def item(self, item: str) -> str | None:
        """Its spelling afterwards, or None if another item took its name."""
        for each in self._rounds:
            if (renamed := each.item(item)) is None:
                return None
            item = renamed
        return item

    def between(self, old: Model, new: Model) -> dict[str, str]:
        """As one round, without the items that either model lacks."""
        present = set(items_of(new))
        pairs = ((item, self.item(item)) for item in items_of(old)) if self.rounds else ()
        return {
            was: own_name(now)
            for was, now in pairs
            if now is not None and now in present and own_name(was) != own_name(now)
        }

    @cached_property
    def _rounds(self) -> list["_Round"]:
        return [_Round(each) for each in self.rounds]


NO_RENAMES = Renames()


class _Round:
    def __init__(self, names: Mapping[str, str]) -> None:
        self._names = names
        self._taken = {with_name(item, name) for item, name in names.items()}

    def item(self, item: str) -> str | None:
        was = now = ""
        for separator, name in _segments(item):
            was += separator + name
            if was in self._taken and was not in self._names:
                return None
            now += separator + self._names.get(was, name)
        return now

    def inverse(self) -> dict[str, str]:
        return {now: own_name(was) for was in self._names if (now := self.item(was)) is not None}


def items_of(model: Model) -> Iterator[str]:
    """Every item, each after the one that holds it."""
    for owner in model.objects:
        yield owner.name
        for variable in owner.variables:
            yield variable.key
            yield from (f"{variable.key}:{value}" for value in variable.values)
        yield from (f"{owner.name}/{action.name}" for action in owner.actions)


def own_name(item: str) -> str:
    return _segments(item)[-1][1]


def kind_of(item: str) -> str:
    """One of `object`, `variable`, `value` and `action`."""
    return _KINDS[_segments(item)[-1][0]]


def with_name(item: str, name: str) -> str:
    """The item that stands beside this one under that name."""
    return item.removesuffix(own_name(item)) + name


def checked_renames(names: Mapping[str, str], old: Model, new: Model) -> Renames:
    """One round that a user gave, in the models' own spelling. It raises `InputError`."""
    typed = {_spelt(item, old): name for item, name in names.items()}
    found: dict[str, str] = {}
    for item in sorted(typed, key=lambda each: len(_segments(each))):
        holder = item.removesuffix("".join(_segments(item)[-1]))
        now = Renames.of(found).item(holder) if holder else ""
        if now is None:
            raise InputError(f"'{item}' cannot be renamed: another takes the name of '{holder}'")
        try:
            separator = _segments(item)[-1][0]
            spelt = _spelt(now + separator + typed[item], new)
            if kind_of(spelt) != kind_of(item):
                raise InputError(f"'{typed[item][:200]}' is not a name; give the new name alone")
        except InputError as error:
            raise InputError(f"'{item}' cannot be renamed: in the new version, {error}") from None
        found[item] = own_name(spelt)
    _refuse_merging(found)
    return Renames.of({item: name for item, name in found.items() if name != own_name(item)})


def _refuse_merging(names: Mapping[str, str]) -> None:
    sources: dict[str, str] = {}
    for item, name in names.items():
        if (other := sources.setdefault(with_name(item, name), item)) != item:
            raise InputError(f"'{other}' and '{item}' cannot both be renamed to '{name}'")


def _spelt(item: str, model: Model) -> str:
    names = [name for _, name in _segments(item)]
    kind, owner = kind_of(item), model.object(names[0])
    if kind == "object":
        return owner.name
    if kind == "action":
        return f"{owner.name}/{model.action(owner.name, names[1]).name}"
    if kind == "value":
        return str(model.fact(item))
    known = [each.name for each in owner.variables]
    return f"{owner.name}.{match_name(names[1], known, 'variable', owner.name)}"


def _segments(item: str) -> list[tuple[str, str]]:
    """Each name in the item, with the sign before it."""
    match = _ITEM.fullmatch(item)
    assert match is not None
    first, *rest = (group for group in match.groups() if group is not None)
    return [("", first), *zip(rest[::2], rest[1::2], strict=True)]
