"""What the steps alone tell of the statuses after them, whatever those were before."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from planner.bpmn.generate.blocks import Block, Run, Step
from planner.formula import Fact, Not, conjuncts
from planner.model import Model, Outcome

Knowledge: TypeAlias = dict[str, frozenset[str]]
"""The values that some variables can have. Those that were set last come last."""


def known_after(model: Model, blocks: Iterable[Block], before: Knowledge) -> Knowledge:
    """Of a region, only the outcomes with which it ends are taken into account."""
    known = before
    for block in blocks:
        if isinstance(block, Step):
            known = _enabling(model, block, known)
        else:
            known = {key: values for key, values in known.items() if key not in block.writes}
        known = either(_setting(step.action.outcomes[at], known) for step, at in endings(block))
    return known


def known_on_leaving(model: Model, runs: list[Run]) -> dict[Run, Knowledge]:
    """For each run that these lead to, what is known on any way there from the first."""
    inside = set(runs)
    known: dict[Run, Knowledge] = {runs[0]: {}}
    before = None
    while before != known:
        before = dict(known)
        for run in runs:
            for target, after in _exits(model, run, known[run]):
                known[target] = either([known.get(target, after), after])
    return {run: each for run, each in known.items() if run not in inside}


def either(ways: Iterable[Knowledge]) -> Knowledge:
    known, *others = ways
    for other in others:
        known = {key: values | other[key] for key, values in known.items() if key in other}
    return known


def endings(block: Block) -> Iterator[tuple[Step, int]]:
    """The steps and outcomes with which the block can end."""
    pending = [block]
    while pending:
        block = pending.pop()
        if isinstance(block, Step):
            numbers = range(len(block.action.outcomes))
            yield from ((block, number) for number in numbers if number not in block.fails)
            continue
        way_out = next(run for run in block.runs if not run.exits)
        for run in (each for each in block.runs if way_out in each.exits):
            if len(run.exits) > 1:
                yield from ((run.deciding, number) for number in run.exits[way_out])
            else:
                pending.append(run.blocks[-1])


def _exits(model: Model, run: Run, before: Knowledge) -> list[tuple[Run, Knowledge]]:
    if len(run.exits) < 2:
        return [(target, known_after(model, run.blocks, before)) for target in run.exits]
    known = _enabling(model, run.deciding, known_after(model, run.blocks[:-1], before))
    outcomes = run.deciding.action.outcomes
    return [
        (target, either(_setting(outcomes[at], known) for at in numbers))
        for target, numbers in run.exits.items()
    ]


def _enabling(model: Model, step: Step, before: Knowledge) -> Knowledge:
    known = dict(before)
    for condition in conjuncts(step.action.pre):
        match condition:
            case Fact(variable, value):
                known[variable] = frozenset([value])
            case Not(Fact(variable, value)):
                possible = known.get(variable, frozenset(model.variables[variable].values))
                known[variable] = possible - {value}
    return known


def _setting(outcome: Outcome, before: Knowledge) -> Knowledge:
    known = dict(before)
    for variable, value in reversed(outcome):
        known.pop(variable, None)
        known[variable] = frozenset([value])
    return known
