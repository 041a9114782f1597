"""The bindings of an action's parameters that its static preconditions allow."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from planner.formats.pddl.statics import Statics
from planner.formats.pddl.syntax import EQUALS, Atom, Compound, Node, Schema, atoms_in

Binding: TypeAlias = dict[str, str]


class _Lookup(NamedTuple):
    """The constants that a static atom allows for a parameter, given its terms bound so far."""

    terms: list[str]
    completions: dict[tuple[str, ...], set[str]]


class _Step(NamedTuple):
    parameter: str
    constants: dict[str, int]
    lookups: list[_Lookup]
    tests: list[Node]

    def candidates(self, binding: Binding) -> list[str]:
        if not self.lookups:
            return list(self.constants)
        allowed = [
            lookup.completions.get(tuple(binding.get(term, term) for term in lookup.terms), set())
            for lookup in self.lookups
        ]
        found = set.intersection(*allowed)
        return sorted(filter(self.constants.__contains__, found), key=self.constants.__getitem__)


def bindings(
    schema: Schema,
    constants: dict[str, list[str]],
    statics: Statics,
    passes: Callable[[list[Node], Binding], bool],
) -> Iterator[tuple[str, ...]]:
    """`constants` are those of each parameter's type. `passes` is called once for each try."""
    if not schema.parameters:
        yield ()
        return
    if not all(constants.values()):
        return
    steps = _steps(schema, constants, statics)
    binding: Binding = {}
    open_choices = [iter(steps[0].candidates(binding))]
    while open_choices:
        step = steps[len(open_choices) - 1]
        for binding[step.parameter] in open_choices[-1]:
            if not passes(step.tests, binding):
                continue
            if len(open_choices) < len(steps):
                open_choices.append(iter(steps[len(open_choices)].candidates(binding)))
                break
            yield tuple(map(binding.__getitem__, schema.parameters))
        else:
            open_choices.pop()


def _steps(schema: Schema, constants: dict[str, list[str]], statics: Statics) -> list[_Step]:
    tests = [
        (part, {term for atom in atoms_in(part) for term in atom.terms if term in constants})
        for part in _conjuncts(schema.precondition)
        if all(atom.predicate in statics.predicates for atom in atoms_in(part))
    ]
    # Parameters that share a static condition are bound one after the other.
    order = dict.fromkeys([name for _, names in tests for name in sorted(names)] + list(constants))
    steps, unbound = [], set(constants)
    for parameter in order:
        about = [(part, names) for part, names in tests if parameter in names]
        lookups = [
            _lookup(part, parameter, unbound, statics)
            for part, _ in about
            if isinstance(part, Atom) and part.predicate != EQUALS
        ]
        unbound.remove(parameter)
        ranks = {constant: index for index, constant in enumerate(constants[parameter])}
        ready = [part for part, names in about if not names & unbound]
        steps.append(_Step(parameter, ranks, lookups, ready))
    return steps


def _lookup(atom: Atom, parameter: str, unbound: set[str], statics: Statics) -> _Lookup:
    given = [position for position, term in enumerate(atom.terms) if term not in unbound]
    completions = statics.completions(atom.predicate, given, atom.terms.index(parameter))
    return _Lookup([atom.terms[position] for position in given], completions)


def _conjuncts(node: Node) -> Iterator[Node]:
    if isinstance(node, Compound) and node.operator == "and" and not node.parameters:
        for operand in node.operands:
            yield from _conjuncts(operand)
    else:
        yield node
