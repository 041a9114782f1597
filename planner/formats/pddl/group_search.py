"""Finds groups of exclusive atoms from the logic alone, by growing them until they balance."""

from collections.abc import Iterable, Iterator

from planner.formats.pddl.exclusion import Impact, impacts
from planner.formats.pddl.ground_task import AtomKey, GroundTask

# Giving up is safe: an atom outside all groups becomes a yes/no variable.
_LEAST_EFFORT = 200_000
_EFFORT_PER_OUTCOME = 60
_DEAD_ENDS_PER_SEARCH = 60

Group = frozenset[AtomKey]


def search_groups(task: GroundTask, found: list[Group]) -> list[Group]:
    """The groups found so far, widened where possible, and new ones among the other atoms."""
    search = _Search(task, {atom for group in found for atom in group})
    widened = [search.widened(group, True) for group in [*found, *search.exact_groups()]]
    return [*widened, *search.other_groups()]


class _Search:
    """With `exact`, one atom of a group must always hold. Without, none may."""

    def __init__(self, task: GroundTask, taken: set[AtomKey]) -> None:
        self._task = task
        self._free = set(task.writers) - taken
        outcomes = sum(len(action.changes) for action in task.actions)
        self._effort_left = _LEAST_EFFORT + min(_EFFORT_PER_OUTCOME * outcomes, 10 * _LEAST_EFFORT)

    def exact_groups(self) -> Iterator[Group]:
        """One around each atom that holds initially. Where two overlap, the larger wins."""
        seeds = [atom for atom in self._task.atoms if atom in self._task.initial]
        tries = [(seed, self._around(seed, True)) for seed in seeds]
        for seed, first_try in sorted(tries, key=lambda each: -len(each[1])):
            group = first_try if first_try <= self._free else self._around(seed, True)
            if len(group) > 1:
                self._free -= group
                yield group

    def other_groups(self) -> Iterator[Group]:
        for seed in self._task.atoms:
            if (start := self._around(seed, False)) and len(
                group := self.widened(start, False)
            ) > 1:
                yield group

    def widened(self, group: Group, exact: bool) -> Group:
        tried = set(group)
        while self._free and (neighbours := self._neighbours(group) - tried):
            tried |= neighbours
            for atom in self._nearest_first(neighbours, group):
                if atom not in group:
                    group = self._balanced(group | {atom}, exact) or group
        if len(group) > 1:
            self._free -= group
        return group

    def _around(self, seed: AtomKey, exact: bool) -> Group:
        return (seed in self._free and self._balanced(frozenset([seed]), exact)) or frozenset()

    def _neighbours(self, group: Group) -> set[AtomKey]:
        """Free atoms that some outcome exchanges for an atom of the group."""
        found: set[AtomKey] = set()
        if self._effort_left > 0:
            for _, change, impact in impacts(self._task, group):
                self._effort_left -= 1
                if impact is not Impact.KEEPS:
                    found |= change.deletes if impact is Impact.SETS else change.adds
        return found & self._free

    def _balanced(self, start: Group, exact: bool) -> Group | None:
        """A proved group around `start`, by depth-first search over the ways to repair it."""
        pending, dead_ends = [(start, start)], 0
        while pending and dead_ends < _DEAD_ENDS_PER_SEARCH and self._effort_left > 0:
            group, new = pending.pop()
            repairs = self._repairs(group, new, exact)
            if repairs is None:
                dead_ends += 1
            elif not repairs:
                if new == group:
                    return group
                pending.append((group, group))
            elif forced := {atom for choice in repairs if len(choice) == 1 for atom in choice}:
                pending.append((group | forced, frozenset(forced)))
            else:
                narrowest = min(repairs, key=len)
                choice = self._nearest_first(narrowest, group)
                pending.extend((group | {atom}, frozenset([atom])) for atom in reversed(choice))
        return None

    def _repairs(self, group: Group, new: Group, exact: bool) -> list[Group] | None:
        """For each outcome that spoils the proof, the atoms of which one must join the group.

        Looking only at the actions that write the `new` atoms keeps long chains from taking
        quadratic time. None means that no repair can help.
        """
        if len(self._task.initial & group) > 1:
            return None
        repairs = []
        for action, change, impact in impacts(self._task, group, new):
            self._effort_left -= 1 + (len(change.order) + len(action.reads)) // 10
            if impact is Impact.BREAKS:
                return None
            if impact is Impact.DEPENDS or (exact and impact is Impact.CLEARS):
                if change.adds & group:
                    choice = action.asks_for & change.deletes
                else:
                    choice = change.adds if exact else change.adds | action.asks_for
                if not (choice := (choice & self._free) - group):
                    return None
                repairs.append(choice)
        return repairs

    def _nearest_first(self, atoms: Iterable[AtomKey], group: Group) -> list[AtomKey]:
        """Where logic leaves a choice, atoms with the same arguments or declared nearby win."""
        rank, spelt = self._task.rank, self._task.atoms
        anchor = min(group, key=rank.__getitem__)
        symbols = set(spelt[anchor])

        def distance(atom: AtomKey) -> tuple[int, ...]:
            shared = len(symbols.intersection(spelt[atom]))
            return -shared, abs(rank[atom] - rank[anchor]), rank[atom]

        return sorted(atoms, key=distance)
