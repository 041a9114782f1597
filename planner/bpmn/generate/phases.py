"""Phases: stretches of work on one object, each named after what it achieves.

They only gather stages that follow each other anyway, and so change no order of steps.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from planner.bpmn.generate.blocks import Block, Run, Step
from planner.bpmn.generate.precedence import Precedence
from planner.bpmn.generate.process import Process
from planner.bpmn.generate.series_parallel import Group, Stage
from planner.formula import Fact, Formula
from planner.model import Model
from planner.words import action_words, object_words, value_words, variable_words

_SAYS_NOTHING = frozenset(
    ("status", "state", "stage", "life cycle", "lifecycle", "workflow state", "marking")
)
_STEM = 4


class Phase(NamedTuple):
    """Stages whose blocks all work on one object."""

    stages: list[Stage]
    blocks: list[Block]


def in_phases(series: list[Stage], order: Precedence) -> Iterator[Stage | Phase]:
    """The series with each stretch on one object as a phase, unless it is a single step."""

    def only_object(stage: Stage) -> str | None:
        objects = {name for group in stage for at in group for name in order.blocks[at].objects}
        return objects.pop() if len(objects) == 1 else None

    for owner, neighbours in groupby(series, only_object):
        stretch = list(neighbours)
        places = sorted(at for stage in stretch for group in stage for at in group)
        blocks = [order.blocks[at] for at in places]
        if owner is not None and (len(blocks) > 1 or not isinstance(blocks[0], Step)):
            yield Phase(stretch, blocks)
            continue
        for stage in stretch:
            branches: defaultdict[str | int, Group] = defaultdict(list)
            for group in stage:
                branches[only_object([group]) or group[0]] += group
            yield [sorted(group) for group in branches.values()]


def phase_name(model: Model, phase: Phase, goal: frozenset[Formula]) -> str:
    """Its part of the goal, or else the last status that it sets: "Sales order: Released"."""
    (owner,) = phase.blocks[0].objects
    title = object_words(model.object(owner))
    achieved = [fact for fact in _achieved(phase.blocks) if fact.object == owner]
    if not achieved:
        step, _ = next(_endings(phase.blocks[-1]))
        return f"{title}: {action_words(step.action)}"
    fact = next((each for each in achieved if each in goal), achieved[0])
    variable = model.variables[fact.variable]
    subject, value = variable_words(variable), value_words(variable, fact.value)
    if subject.lower() in _SAYS_NOTHING or subject[:_STEM].lower() == value[:_STEM].lower():
        return f"{title}: {value}"
    return f"{title}: {subject} is {value}"


def phase_note(content: Process) -> str:
    steps = (each.step for each in content.elements if each.step)
    red = dict.fromkeys(action_words(step.action) for step in steps if step.fails)
    return "\n- ".join(["The goal cannot be reached if one of these fails:", *red]) if red else ""


def _achieved(blocks: list[Block]) -> Iterator[Fact]:
    """Facts that hold after the blocks, whichever way they were passed. The last set come first."""
    overwritten: set[str] = set()
    for block in reversed(blocks):
        first, *others = (step.action.outcomes[number] for step, number in _endings(block))
        for fact in first:
            if fact.variable not in overwritten and all(fact in each for each in others):
                yield fact
        overwritten |= block.writes


def _endings(block: Block) -> Iterator[tuple[Step, int]]:
    """The steps and outcomes with which the block can end."""
    pending = [block]
    while pending:
        block = pending.pop()
        if isinstance(block, Step):
            numbers = range(len(block.action.outcomes))
            yield from ((block, number) for number in numbers if number not in block.fails)
            continue
        way_out: Run = next(run for run in block.runs if not run.exits)
        for run in (each for each in block.runs if way_out in each.exits):
            if isinstance(last := run.blocks[-1], Step) and len(run.exits) > 1:
                yield from ((last, number) for number in run.exits[way_out])
            else:
                pending.append(last)
