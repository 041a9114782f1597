"""Replaces parameters and quantifiers by constants, and multiplies out `oneof`."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import chain, product
from typing import TypeAlias

from planner.errors import InputError
from planner.formats.bounds import check_actions, check_outcomes
from planner.formats.pddl.bindings import Binding, bindings
from planner.formats.pddl.ground_task import YES, AtomKey, Change, GroundAction, GroundTask
from planner.formats.pddl.statics import Statics
from planner.formats.pddl.syntax import Atom, Compound, LiftedTask, Node, Schema
from planner.formula import FALSE, TRUE, And, Fact, Formula, Not, Or, literals
from planner.limits import Limits

# A few actions can expand without bound too, so the limit on actions also bounds the work.
_STEPS_PER_ACTION = 25
_LEAST_STEPS = 500_000
_STEPS_PER_TRY = 3

_Literals: TypeAlias = tuple[tuple[AtomKey, bool], ...]


def ground(task: LiftedTask, limits: Limits) -> GroundTask:
    grounder = _Grounder(task, limits)
    # Counting comes first, so that too large a model is refused before any of it is built.
    counted = [(schema, grounder.arguments(schema)) for schema in task.schemas]
    actions = [action for each in counted for action in grounder.actions(*each)]
    goal = grounder.goal(task.goal) if task.goal else None
    dropped = grounder.statics.predicates
    initial = [grounder.key(atom, {}) for atom in task.initial if atom.predicate not in dropped]
    declared = task.declarations
    conditions = [*(action.pre for action in actions), goal or TRUE]
    keys = chain(
        (name for name, slots in declared.predicates.items() if not slots),
        (atom for action in actions for change in action.changes for atom in change.order),
        initial,
        (fact.variable for condition in conditions for fact, _ in literals(condition)),
    )
    atoms = {}
    for key in dict.fromkeys(keys):
        predicate, *constants = key.split(" ")
        spelt = (declared.constant_spellings[constant] for constant in constants)
        atoms[key] = (declared.predicate_spellings[predicate], *spelt)
    return GroundTask(task.name, atoms, frozenset(initial), tuple(actions), goal)


class _Grounder:
    def __init__(self, task: LiftedTask, limits: Limits) -> None:
        self.statics = Statics(task)
        self._limits = limits
        self._spellings = task.declarations.constant_spellings
        self._members = cache(task.declarations.members)
        self._keys: dict[AtomKey, AtomKey] = {}
        self._steps_left = max(_STEPS_PER_ACTION * limits.actions, _LEAST_STEPS)
        self._action_count = 0

    def arguments(self, schema: Schema) -> list[tuple[str, ...]]:
        constants = {name: self._members(types) for name, types in schema.parameters.items()}
        found = []
        with _located(schema):
            for arguments in bindings(schema, constants, self.statics, self._passes):
                found.append(arguments)
                check_actions(self._action_count + len(found), self._limits)
            self._spend(len(found) * (self._size(schema.precondition) + self._size(schema.effect)))
        self._action_count += len(found)
        return found

    def actions(self, schema: Schema, found: list[tuple[str, ...]]) -> Iterator[GroundAction]:
        with _located(schema):
            for done, arguments in enumerate(found, 1):
                binding = dict(zip(schema.parameters, arguments, strict=True))
                pre = self.condition(schema.precondition, binding)
                if pre is FALSE and arguments:
                    continue
                before = self._steps_left
                changes = _changes(self._outcomes(schema.effect, binding))
                self._afford((before - self._steps_left) * (len(found) - done))
                spelt = tuple(self._spellings[argument] for argument in arguments)
                yield GroundAction(schema.name, spelt, pre, changes)

    def goal(self, schema: Schema) -> Formula:
        with _located(schema):
            self._spend(self._size(schema.precondition))
        return self.condition(schema.precondition, {})

    def key(self, atom: Atom, binding: Binding) -> AtomKey:
        key = " ".join([atom.predicate, *map(binding.get, atom.terms, atom.terms)])
        return self._keys.setdefault(key, key)

    def condition(self, node: Node, binding: Binding) -> Formula:
        if isinstance(node, Atom):
            if node.predicate not in self.statics.predicates:
                return Fact(self.key(node, binding), YES)
            constants = tuple(map(binding.get, node.terms, node.terms))
            return TRUE if self.statics.holds(node.predicate, constants) else FALSE
        if node.operator == "not":
            operand = self.condition(node.operands[0], binding)
            return FALSE if operand is TRUE else TRUE if operand is FALSE else Not(operand)
        neutral, deciding = (TRUE, FALSE) if node.operator == "and" else (FALSE, TRUE)
        operands = []
        for part in self._parts(node, binding):
            operand = self.condition(*part)
            if operand is deciding:
                return deciding
            if operand is not neutral:
                operands.append(operand)
        if len(operands) < 2:
            return operands[0] if operands else neutral
        return And(tuple(operands)) if node.operator == "and" else Or(tuple(operands))

    def _outcomes(self, node: Node, binding: Binding) -> list[_Literals]:
        if isinstance(node, Atom):
            return [((self.key(node, binding), True),)]
        if node.operator == "not":
            return [((self._outcomes(node.operands[0], binding)[0][0][0], False),)]
        parts = (self._outcomes(*part) for part in self._parts(node, binding))
        if node.operator == "oneof":
            return self._distinct(chain.from_iterable(parts))
        certain: list[tuple[AtomKey, bool]] = []
        choices: list[_Literals] = [()]
        for part in parts:
            if len(part) == 1:
                certain += part[0]
            else:
                choices = self._distinct(left + right for left, right in product(choices, part))
        if len(choices) == 1:
            return [(*certain, *choices[0])]
        return self._distinct((*certain, *choice) for choice in choices)

    def _distinct(self, outcomes: Iterable[_Literals]) -> list[_Literals]:
        found: dict[frozenset[tuple[AtomKey, bool]], _Literals] = {}
        for outcome in outcomes:
            found.setdefault(frozenset(outcome), outcome)
            check_outcomes(len(found), self._limits)
            self._spend(len(outcome))
        return list(found.values())

    def _parts(self, node: Compound, binding: Binding) -> Iterator[tuple[Node, Binding]]:
        if not node.parameters:
            return ((operand, binding) for operand in node.operands)
        names = node.parameters
        return (
            (node.operands[0], binding | dict(zip(names, constants, strict=True)))
            for constants in product(*map(self._members, names.values()))
        )

    def _size(self, node: Node) -> int:
        """How many atoms it has once its quantifiers are expanded."""
        if isinstance(node, Atom):
            return 1
        copies = math.prod(len(self._members(types)) for types in (node.parameters or {}).values())
        return copies * max(1, sum(map(self._size, node.operands)))

    def _passes(self, tests: list[Node], binding: Binding) -> bool:
        self._spend(_STEPS_PER_TRY)
        for test in tests:
            self._spend(self._size(test))
            if self.condition(test, binding) is FALSE:
                return False
        return True

    def _spend(self, steps: int) -> None:
        self._afford(steps)
        self._steps_left -= steps

    def _afford(self, steps: int) -> None:
        if steps > self._steps_left:
            limit = f"{self._limits.actions:,}"
            raise InputError(f"grounding grows beyond what the limit of {limit} actions allows")


def _changes(outcomes: list[_Literals]) -> tuple[Change, ...]:
    changes: dict[tuple[frozenset[AtomKey], ...], Change] = {}
    for outcome in outcomes:
        order = tuple(dict(outcome))
        adds = frozenset(atom for atom, added in outcome if added)
        deletes = frozenset(order) - adds
        changes.setdefault((adds, deletes), Change(adds, deletes, order))
    return tuple(changes.values())


@contextmanager
def _located(schema: Schema) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise schema.origin.error(f"at '{schema.name[:200]}', {error.cause}") from None
