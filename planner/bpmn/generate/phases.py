"""Phases: stretches of work on one object.

They only gather stages that follow each other anyway, and so add no ordering of steps.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from planner.bpmn.generate.blocks import Block, Region, Run
from planner.bpmn.generate.precedence import Precedence
from planner.bpmn.generate.series_parallel import Group, Stage


class Stretch(NamedTuple):
    """Stages that all work on one object, or else a single stage."""

    stages: list[Stage]
    blocks: list[Block]


def only_object(blocks: Iterable[Block]) -> str | None:
    objects = {name for block in blocks for name in block.objects}
    return objects.pop() if len(objects) == 1 else None


def stretches(series: list[Stage], order: Precedence) -> Iterator[Stretch]:
    def blocks(stages: list[Stage]) -> list[Block]:
        places = sorted(at for stage in stages for group in stage for at in group)
        return [order.blocks[at] for at in places]

    for owner, neighbours in groupby(series, lambda stage: only_object(blocks([stage]))):
        for stages in [[each] for each in neighbours] if owner is None else [list(neighbours)]:
            yield Stretch(stages, blocks(stages))


def in_phases(series: list[Stage], order: Precedence) -> list[Stage | Stretch | Region]:
    """The series with each stretch on one object as a phase, unless it is a single step.

    A region on several objects takes in the stretch before it if it begins on the same object, so
    that both can become one phase.
    """
    found: list[Stage | Stretch | Region] = []
    previous: list[Block] = []
    for stretch in stretches(series, order):
        first, *others = stretch.blocks
        if only_object(stretch.blocks) is not None:
            found.append(stretch if others or isinstance(first, Region) else stretch.stages[0])
        elif isinstance(first, Region) and not others and _leads_into(previous, first):
            found[-1] = Region([Run(previous, {first.runs[0]: ()}), *first.runs])
        else:
            found.append(_one_branch_per_object(stretch.stages[0], order))
        previous = stretch.blocks
    return found


def _leads_into(blocks: list[Block], region: Region) -> bool:
    return bool(blocks) and only_object([*blocks, region.runs[0].blocks[0]]) is not None


def _one_branch_per_object(stage: Stage, order: Precedence) -> Stage:
    branches: defaultdict[str | int, Group] = defaultdict(list)
    for group in stage:
        branches[only_object(order.blocks[at] for at in group) or group[0]] += group
    return [sorted(group) for group in branches.values()]
