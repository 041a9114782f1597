"""Phases among runs whose branches lead on to several objects, such as to delivering or cancelling.

A sub-process has one way out. So a gateway on statuses follows such a phase, and tells again which
way the steps inside it have chosen.
"""

from collections import defaultdict
from itertools import groupby, pairwise
from typing import NamedTuple

from planner.bpmn.generate.blocks import Run, Step
from planner.bpmn.generate.knowledge import Knowledge, known_on_leaving
from planner.bpmn.generate.phases import only_object, stretches
from planner.bpmn.generate.precedence import Precedence
from planner.bpmn.generate.runs import in_order, redirect
from planner.bpmn.generate.series_parallel import stages
from planner.formula import And, Fact, Formula, Not, Or
from planner.graphs import closure
from planner.model import Model


class BranchingPhase(NamedTuple):
    """Runs on one object with one way in. Their ways out are made one."""

    runs: list[Run]
    conditions: list[Formula]
    """For each way on, the statuses that tell it from the others."""
    known: Knowledge
    """What is known on the main way on."""


def with_phases(model: Model, first: Run) -> tuple[list[Run], dict[Run, BranchingPhase]]:
    """A copy of the runs, in which some without blocks stand for phases.

    The exits of those have the numbers of the phase's conditions.
    """
    runs = in_order(_cut_by_object(first))
    sources: defaultdict[Run, set[Run]] = defaultdict(set)
    for run in runs:
        for target in run.exits:
            sources[target].add(run)
    owners = {run: only_object(run.blocks) for run in runs}
    phases = {}
    for head in runs:
        if owners[head] is None:
            continue
        inside = _work_on_one_object(head, owners, sources)
        own = [run for run in in_order(head) if run in inside]
        if all(len(run.exits) < 2 for run in own) or sum(len(run.blocks) for run in own) < 2:
            continue
        leaving = known_on_leaving(model, own)
        if conditions := _conditions(list(leaving.values())):
            main = max(leaving, key=lambda run: (not _is_last_resort(run), len(in_order(run))))
            phases[head] = BranchingPhase(_closed(own), conditions, leaving[main])
            head.blocks, head.exits = [], {target: (at,) for at, target in enumerate(leaving)}
            owners.update(dict.fromkeys(own))
    return in_order(runs[0]), phases


def _cut_by_object(first: Run) -> Run:
    """A copy of the runs from `first` on, each cut where the work passes to another object."""
    pieces: dict[Run, list[Run]] = {}
    for run in in_order(first):
        deciding = run.blocks[-1:] if len(run.exits) > 1 else []
        order = Precedence(run.blocks[: len(run.blocks) - len(deciding)])
        series = stages(list(range(len(order.blocks))), order)
        cut = [each.blocks for each in stretches(series, order)] + [deciding] * len(deciding)
        pieces[run] = [
            Run([block for blocks in group for block in blocks])
            for _, group in groupby(cut, only_object)
        ] or [Run()]
    for run, own in pieces.items():
        for before, after in pairwise(own):
            before.exits = {after: ()}
        own[-1].exits = {pieces[target][0]: numbers for target, numbers in run.exits.items()}
    return pieces[first][0]


def _work_on_one_object(
    head: Run, owners: dict[Run, str | None], sources: dict[Run, set[Run]]
) -> set[Run]:
    """The most runs on its object to which `head` is the only way in. A last resort stays out."""

    def onward(run: Run) -> list[Run]:
        same = (each for each in run.exits if owners[each] == owners[head])
        return [each for each in same if each.exits and not _is_last_resort(each)]

    inside = closure([head], onward)
    while entered := {run for run in inside - {head} if not sources[run] <= inside}:
        inside -= entered
    return inside


def _is_last_resort(run: Run) -> bool:
    return any(isinstance(each, Step) and each.action.exceptional for each in run.blocks[:1])


def _closed(runs: list[Run]) -> list[Run]:
    """Copies of the runs, whose ways out all lead to one new empty run."""
    copies = {run: Run(run.blocks, run.exits) for run in runs}
    way_out = Run()
    for copy in copies.values():
        redirect(copy, [copies.get(target, way_out) for target in copy.exits])
    return [*copies.values(), way_out]


def _conditions(ways: list[Knowledge]) -> list[Formula] | None:
    """For each way, a condition that holds on it and on no other, if such are known."""
    literals: list[dict[Formula, None]] = [{} for _ in ways]
    for at, one in enumerate(ways):
        for place, other in enumerate(ways[at + 1 :], at + 1):
            apart = [key for key in one if key in other and one[key].isdisjoint(other[key])]
            if not apart:
                return None
            key = max(apart, key=lambda key: max(_recency(key, one), _recency(key, other)))
            literals[at][_telling(key, one[key], other[key])] = None
            literals[place][_telling(key, other[key], one[key])] = None
    return [And(tuple(each)) if len(each) != 1 else next(iter(each)) for each in literals]


def _recency(variable: str, known: Knowledge) -> int:
    """The higher, the later it was set."""
    return list(known).index(variable)


def _telling(variable: str, own: frozenset[str], other: frozenset[str]) -> Formula:
    if len(own) == 1:
        return Fact(variable, min(own))
    if len(other) == 1:
        return Not(Fact(variable, min(other)))
    return Or(tuple(Fact(variable, value) for value in sorted(own)))
