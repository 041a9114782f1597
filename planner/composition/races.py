"""Steps whose plans would get in the way of what runs beside them."""

from collections.abc import Mapping
from dataclasses import replace

from planner.budget import Budget
from planner.composition.result import ComposedStep
from planner.composition.sketch import Sketch
from planner.composition.walk import Walk
from planner.conformance.diagram import Fragment, Node
from planner.conformance.explanation import holder_of
from planner.conformance.inspection import Inspection
from planner.conformance.messages import pools_of
from planner.conformance.report import Problem
from planner.conformance.wording import title


def spoilt(
    walk: Walk, answers: Mapping[Node, ComposedStep], copy: Sketch, budget: Budget
) -> dict[Node, str]:
    """The steps that race and lose, each with the reason. `copy` is used up.

    A plan's opening gateway cannot foresee what a parallel step does later. So the plans are drawn
    in, and the check decides whether the race does any harm. What it cannot decide counts as harm.
    """
    racing = {
        step: rivals
        for step, rivals in walk.rivals.items()
        if step in answers and answers[step].has_plan
    }
    if not racing:
        return {}
    nodes = {node.id: node for node in copy.diagram.nodes()}
    for step in answers:
        nodes[step.id].sam["goal"] = nodes[step.id].sam["start"] = ""
    known = {(each.kind, each.element) for each in _problems(copy, walk, budget)[0]}
    planned = {step.id: answer for step, answer in answers.items() if answer.has_plan}
    for element, answer in planned.items():
        nodes[element].sam |= answer.request.attributes
        copy.draw_in(nodes[element], list(answer.cases))
    problems, complete = _problems(copy, walk, budget)
    new = [each for each in problems if (each.kind, each.element) not in known]
    harmed = {each.replan or each.element for each in new}
    losing = [
        step
        for step, rivals in racing.items()
        if harmed & {holder_of(node, walk.meanings) or node.id for node in rivals}
        or harmed & {node.id for node in (step, *rivals)}
    ]
    if not losing and (harmed & planned.keys() or not complete):
        losing = list(racing)
    return {step: race_words(walk, step) for step in losing}


def _problems(sketch: Sketch, walk: Walk, budget: Budget) -> tuple[list[Problem], bool]:
    """Those that the check finds in the walk's processes, and whether it followed every run."""
    meanings, ids = sketch.meanings(), {process.id for process in walk.pools.processes}
    groups = pools_of(sketch.diagram, meanings)
    inspections = [
        Inspection(replace(pools, shared={}), meanings, budget)
        for pools in groups
        if any(process.id in ids for process in pools.processes)
    ]
    problems = [problem for each in inspections for problem in each.problems]
    return problems, all(each.complete for each in inspections)


def race_words(walk: Walk, step: Node) -> str:
    rival = min(walk.rivals[step], key=walk.runs.net.rank.__getitem__)
    holder = holder_of(rival, walk.meanings)
    owners: list[Node | Fragment] = [*rival.outwards()]
    owners += [fragment for node in rival.outwards() for fragment in node.fragments]
    name = title(next((each for each in owners if holder and each.id == holder), rival))
    return (
        f"It can run at the same time as {name}, and one changes statuses that the other needs. "
        "Put one after the other, or reach what both need in a step before them."
    )
