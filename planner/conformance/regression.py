"""Checks a condition by walking back along the runs to the steps that last set its variables."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from planner.budget import Budget
from planner.conformance.diagram import Fragment, Node
from planner.conformance.meaning import UNKNOWN
from planner.conformance.net import Transition
from planner.conformance.runs import Runs
from planner.formula import FALSE, TRUE, And, Fact, Formula, Not, Or, variables_of
from planner.model import Model

_UNSURE = Fact("", UNKNOWN)

_Question: TypeAlias = tuple[int, Formula, frozenset[tuple[str, str]]]
"""At a marking: what is left of the condition, and the values assumed for it later in the run."""


@dataclass(frozen=True)
class Verdict:
    """`run` breaks the condition. Without one, `unsure` says that an unknown value may."""

    run: list[Transition] | None = None
    unsure: bool = False


class Regression:
    def __init__(self, runs: Runs, model: Model, budget: Budget) -> None:
        self._runs = runs
        self._model = model
        self._budget = budget
        self._bit: dict[str, int] = {}
        self._written = self._written_before()
        self._holding: defaultdict[Node | Fragment | None, set[_Question]] = defaultdict(set)

    def verdict(
        self, condition: Formula, states: list[int], owner: Node | Fragment | None
    ) -> Verdict:
        """Whether the condition holds at these markings, in the runs that keep the owner's goal."""
        queue: list[_Question] = [(state, condition, frozenset()) for state in states]
        asked: dict[_Question, tuple[Transition, _Question] | None] = dict.fromkeys(queue)
        holding, unsure = self._holding[owner], False
        for question in queue:
            self._budget.check()
            if question in holding:
                continue
            state, formula, assumed = question
            variables = variables_of(formula) - {_UNSURE.variable}
            if any(self._written[state] & self._bit.get(key, 0) for key in variables):
                for source, transition in self._runs.into[state]:
                    earlier = (source, *_regress(formula, variables, assumed, transition))
                    if earlier not in asked and owner not in transition.gives_up:
                        asked[earlier] = (transition, question)
                        queue.append(earlier)
                continue
            initial = {key: self._model.variables[key].initial for key in variables}
            answer = simplified(formula, initial | dict(assumed))
            if answer != TRUE and (run := self._runs.run_to(state, owner)) is not None:
                if answer == FALSE:
                    while step := asked[question]:
                        run.append(step[0])
                        question = step[1]
                    return Verdict(run)
                unsure = True
        if not unsure:
            holding.update(asked)
        return Verdict(unsure=unsure)

    def values(self, variable: str, states: list[int]) -> set[str | None]:
        """What a variable can be at these markings. None means that nothing has set it."""
        found: set[str | None] = set()
        queue: list[tuple[int, str | None]] = [(state, None) for state in states]
        seen = set(queue)
        for state, assumed in queue:
            self._budget.check()
            if not self._written[state] & self._bit.get(variable, 0):
                found.add(assumed)
                continue
            for source, transition in self._runs.into[state]:
                if value := transition.sets.get(variable):
                    found.add(assumed or value if value == UNKNOWN else value)
                elif (earlier := (source, transition.assumes.get(variable, assumed))) not in seen:
                    seen.add(earlier)
                    queue.append(earlier)
        return found

    def _written_before(self) -> list[int]:
        """For each marking, the variables that some run to it sets or assumes."""
        writes = {}
        for transition in self._runs.fired_at:
            keys = {*transition.sets, *transition.assumes}
            writes[transition] = sum(self._bit.setdefault(key, 1 << len(self._bit)) for key in keys)
        out = defaultdict(list)
        for target, edges in enumerate(self._runs.into):
            for source, transition in edges:
                out[source].append((target, writes[transition]))
        written = [0] * len(self._runs.into)
        changed = set(range(len(written)))
        while changed:
            self._budget.check()
            for source in range(min(changed), len(written)):
                if source in changed:
                    changed.remove(source)
                    for target, mask in out[source]:
                        if (mask | written[source]) & ~written[target]:
                            written[target] |= mask | written[source]
                            changed.add(target)
        return written


def _regress(
    formula: Formula,
    variables: frozenset[str],
    assumed: frozenset[tuple[str, str]],
    transition: Transition,
) -> tuple[Formula, frozenset[tuple[str, str]]]:
    if variables.isdisjoint(transition.sets) and variables.isdisjoint(transition.assumes):
        return formula, assumed
    later = dict(assumed)
    values = {
        key: later.get(key, value) if value == UNKNOWN else value
        for key, value in transition.sets.items()
    }
    formula = simplified(formula, values)
    left = variables_of(formula)
    later.update(transition.assumes)
    return formula, frozenset(item for item in later.items() if item[0] in left)


def simplified(formula: Formula, values: Mapping[str, str]) -> Formula:
    """What is left of a formula once these variables have these values."""
    if isinstance(formula, Fact):
        value = values.get(formula.variable)
        if value is None:
            return formula
        return _UNSURE if value == UNKNOWN else TRUE if value == formula.value else FALSE
    if isinstance(formula, Not):
        operand = simplified(formula.operand, values)
        return FALSE if operand == TRUE else TRUE if operand == FALSE else Not(operand)
    neutral, deciding = (TRUE, FALSE) if isinstance(formula, And) else (FALSE, TRUE)
    operands = [simplified(operand, values) for operand in formula.operands]
    if deciding in operands:
        return deciding
    left = tuple(dict.fromkeys(operand for operand in operands if operand != neutral))
    return left[0] if len(left) == 1 else And(left) if isinstance(formula, And) else Or(left)
