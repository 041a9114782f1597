"""The goal menu of a step, for all states in which a run first reaches it."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace

from planner.budget import CutOff
from planner.composition.result import Blocked, StepMenu
from planner.composition.solver import Solver
from planner.composition.walk import Walk
from planner.conformance.diagram import Node
from planner.conformance.flow_faults import lost_runs
from planner.conformance.states import INITIAL, UNKNOWN, States
from planner.formula import Fact, Formula
from planner.request import Request


def step_menu(
    solver: Solver, walk: Walk, step: Node, request: Request, object_name: str | None
) -> StepMenu:
    sets, flow, arrivals = walk.sets, walk.reach.flow, walk.arrivals(step)
    states = walk.arriving(step)
    values, own = sets.values(states), {fact.variable for fact in flow.believed.get(step, ())}
    possible = {
        key: values.get(key, [initial])
        for key, initial in solver.model.initial.items()
        if states and key not in own and (key in values or flow.is_written(key, arrivals))
    }
    known = {key: tuple(x for x in each if x != UNKNOWN) for key, each in possible.items()}
    complete = walk.runs.complete and not any(lost_runs(walk.reach))
    complete &= all(UNKNOWN not in each for each in possible.values())
    menu = StepMenu({key: each for key, each in known.items() if each}, {}, complete)
    if object_name is None:
        return menu
    states = states or sets.assign(INITIAL, dict(request.start))
    return _with_blocked(menu, solver, walk, states, request, object_name)


def _with_blocked(
    menu: StepMenu, solver: Solver, walk: Walk, states: States, request: Request, object_name: str
) -> StepMenu:
    """A value is blocked as soon as one state has no plan for it, since the step then has none."""
    everything = replace(request, goal=with_choices(solver, request, object_name))
    reasons: dict[Fact, tuple[Formula, ...]] = {}
    counts: Counter[Fact] = Counter()
    classes, judged, finished = 0, True, False
    with suppress(CutOff):
        for found in solver.classes(walk.sets, everything, states):
            classes += 1
            if found.unknown:
                judged = False
                continue
            task = request.task(solver.model, found.values)
            own = solver.planner.unreachable_goals(task, object_name, solver.options, solver.watch)
            reasons = {**own.blocked, **reasons}
            counts.update(own.blocked.keys())
            judged &= own.complete
        finished = True
    blocked = {
        fact: Blocked(reasons[fact], partly=counts[fact] < classes)
        for fact in solver.model.object(object_name).facts
        if fact in reasons
    }
    return replace(menu, blocked=blocked, complete=menu.complete and judged and finished)


def with_choices(solver: Solver, request: Request, object_name: str | None) -> tuple[Formula, ...]:
    """The goal so far, and every value that the menu offers."""
    choices = solver.model.object(object_name).facts if object_name else ()
    return tuple(dict.fromkeys([*request.goal, *choices]))
