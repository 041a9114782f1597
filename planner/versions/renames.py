"""What the items of one version of a model are called in another."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from planner.errors import InputError
from planner.model import Model
from planner.versions.items import ACTION, OBJECT, VALUE, VARIABLE, item_meant, items_of, parts_of

REMOVED = "--removed"
"""Ends the name of an item that made way for another, so that it is not taken for that one."""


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
        return Renames.of(*(each.inverse() for each in reversed(self._rounds)))

    def spelling(self, item: str) -> str:
        """The item afterwards. If another took its name, that is marked as `REMOVED`."""
        for each in self._rounds:
            item = each.spelling(item)
        return item

    def item(self, item: str) -> str | None:
        """The item afterwards, or None if another took its name."""
        spelt = self.spelling(item)
        return None if spelt.count(REMOVED) > item.count(REMOVED) else spelt

    def between(self, old: Model, new: Model) -> dict[str, str]:
        """As one round, without the items that either model lacks."""
        if not self.rounds:
            return {}
        present = set(items_of(new))
        pairs = ((item, self.spelling(item)) for item in items_of(old))
        names = ((was, parts_of(now).name) for was, now in pairs if now in present)
        return {was: name for was, name in names if name != parts_of(was).name}

    @cached_property
    def _rounds(self) -> list["_Round"]:
        return [_Round(each) for each in self.rounds]


NO_RENAMES = Renames()


class _Round:
    def __init__(self, names: Mapping[str, str]) -> None:
        self._names = names
        self._taken = {_beside(item, name) for item, name in names.items()}

    def spelling(self, item: str) -> str:
        holder, kind, name = parts_of(item)
        return (self.spelling(holder) if kind else "") + kind + self._name(item, name)

    def _name(self, item: str, name: str) -> str:
        if item in self._names:
            return self._names[item]
        stem = item
        while stem.endswith(REMOVED) and stem not in self._names and stem not in self._taken:
            stem = stem.removesuffix(REMOVED)
        if (stem in self._taken) == (stem in self._names):
            return name
        # The mark comes off once the name is free again, so that the inverse round undoes this one.
        return name + REMOVED if stem in self._taken else name.removesuffix(REMOVED)

    def inverse(self) -> dict[str, str]:
        return {self.spelling(item): parts_of(item).name for item in self._names}


def checked_renames(names: Mapping[str, str], old: Model, new: Model) -> Renames:
    """One round that a user gave, in the models' own spelling. It raises `InputError`."""
    typed = {_meant(item, old, item, "old"): name for item, name in names.items()}
    found: dict[str, str] = {}
    for kinds in ((OBJECT,), (VARIABLE, ACTION), (VALUE,)):
        of_holders = Renames.of(found)
        for item, name in typed.items():
            holder, kind, _ = parts_of(item)
            if kind not in kinds:
                continue
            wanted = of_holders.spelling(holder) + kind + name
            if parts_of(wanted).name != name:
                raise InputError(f"'{item}' cannot be renamed to '{name[:200]}': give one name")
            found[item] = parts_of(_meant(wanted, new, item, "new")).name
    sources: dict[str, str] = {}
    for item, name in found.items():
        if (other := sources.setdefault(_beside(item, name), item)) != item:
            raise InputError(f"'{other}' and '{item}' cannot both be renamed to '{name}'")
    return Renames.of({item: name for item, name in found.items() if name != parts_of(item).name})


def _meant(typed: str, model: Model, renamed: str, side: str) -> str:
    try:
        return item_meant(typed, model)
    except InputError as error:
        claim = f"'{renamed[:200]}' cannot be renamed"
        raise InputError(f"{claim}: in the {side} version, {error.cause}") from None


def _beside(item: str, name: str) -> str:
    holder, kind, _ = parts_of(item)
    return holder + kind + name
