"""Checking that each step of a plan keeps to the fewest exceptional actions."""

from collections import deque
from collections.abc import Iterator

from planner.plan import STOP, Part
from planner.validation.projections import Projections
from planner.validation.runs import leaves, node_name


def early_last_resorts(projections: Projections) -> Iterator[str]:
    part = projections.runs.part
    if not any(node.action.exceptional for node in part.nodes):
        return
    costly = {index: each for index, each in _cheapest_runs(part).items() if each[0] > 0}
    if _pieces_agree(projections, {index: outcome for index, (_, outcome) in costly.items()}):
        return
    for index in part.order:
        action = part.nodes[index].action
        if index in costly:
            subtask = projections.on_subtask(action)
            if not (all(subtask.keeping_outcomes(index)) if subtask else not action.exceptional):
                yield (
                    f"no outcome of {node_name(part, index)} lies on a run with the fewest "
                    "exceptional actions"
                )


def _cheapest_runs(part: Part) -> dict[int, tuple[int, int]]:
    """For each node, the fewest exceptional actions on the plan's runs, and an outcome of one."""
    found: dict[int, tuple[int, int]] = {}
    pending = deque((0, leaf) for leaf in leaves(part, STOP))
    costlier: deque[tuple[int, tuple[int, int]]] = deque()
    while pending:
        rest, (index, outcome) = pending.popleft()
        if index not in found:
            exceptional = part.nodes[index].action.exceptional
            found[index] = rest + exceptional, outcome
            waiting = costlier if exceptional else pending
            waiting.extend((rest + exceptional, entry) for entry in part.entries[index])
        if not pending:
            pending, costlier = costlier, pending
    return found


def _pieces_agree(projections: Projections, outcomes: dict[int, int]) -> bool:
    """Whether the pieces' lower bounds fall by just what each of these outcomes costs.

    Their sum is then the cost of the plan's cheapest run, so no run is cheaper.
    """
    for index, outcome in outcomes.items():
        action = projections.runs.part.nodes[index].action
        piece = projections.on_pieces.get(action.object)
        if not (piece and all(outcome in each for each in piece.keeping_outcomes(index))):
            return False
    return True
