"""Static predicates, which only say which bindings of an action's parameters exist."""

from collections import defaultdict

from planner.formats.pddl.syntax import EQUALS, Atom, LiftedTask, atoms_in


class Statics:
    """The facts that grounding settles. They do not become status variables.

    A predicate that no action writes is still a status, which users may set at the start, if
    actions only ask for it by value: `(origin CQ internal)`, or `(origin ?quote internal)` in an
    action with that one parameter.
    """

    def __init__(self, task: LiftedTask) -> None:
        written = {atom.predicate for each in task.schemas for atom in atoms_in(each.effect)}
        relational = {
            atom.predicate
            for schema in task.schemas
            for atom in atoms_in(schema.precondition)
            if _relates_parameters(atom, len(schema.parameters))
        }
        self.predicates = (relational - written) | {EQUALS}
        self._rows: dict[str, set[tuple[str, ...]]] = defaultdict(set)
        for atom in task.initial:
            if atom.predicate in self.predicates:
                self._rows[atom.predicate].add(atom.terms)

    def holds(self, predicate: str, constants: tuple[str, ...]) -> bool:
        if predicate == EQUALS:
            return constants[0] == constants[1]
        return constants in self._rows[predicate]

    def completions(
        self, predicate: str, given: list[int], wanted: int
    ) -> dict[tuple[str, ...], set[str]]:
        """For the constants at the positions `given`, those that occur at position `wanted`."""
        index: dict[tuple[str, ...], set[str]] = defaultdict(set)
        for row in self._rows[predicate]:
            index[tuple(row[position] for position in given)].add(row[wanted])
        return index


def _relates_parameters(atom: Atom, action_parameters: int) -> bool:
    free = sum(term.startswith("?") for term in atom.terms)
    return free > 0 and (free == len(atom.terms) or free > 1 or action_parameters != 1)
