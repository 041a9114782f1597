"""The composer: plans the steps of a process for every state in which a run can reach them."""

from collections.abc import Collection
from dataclasses import replace

from planner.budget import Budget, CutOff, Pulse, TooLarge, Watch
from planner.composition.menus import step_menu, with_choices
from planner.composition.races import spoilt
from planner.composition.result import ComposedStep, StepMenu
from planner.composition.scope import bearing_on, later_than
from planner.composition.sketch import Sketch
from planner.composition.solver import Relevance, Solver, key_of
from planner.composition.verdicts import answer, out_of, refusal
from planner.composition.walk import Walk, walk
from planner.conformance import CUTOFF, check_normalized
from planner.conformance.diagram import Node
from planner.conformance.meaning import Meaning, Meanings
from planner.conformance.messages import Pools, pools_of
from planner.conformance.wording import sentence
from planner.errors import InputError
from planner.formats.formula_syntax import parse_precondition
from planner.formula import Fact, conjuncts
from planner.limits import DEFAULT_LIMITS, Limits
from planner.options import Options
from planner.request import Request
from planner.result import Result, Verdict
from planner.solve import DEFAULT_OPTIONS, Planner
from planner.task import Task


class Composer:
    """Answers questions about one normalized document. It changes nothing.

    An `element` is a step, a sequence flow on which one is to stand, or a fragment that is planned
    again. A `request` replaces the one that the element holds.
    """

    def __init__(
        self,
        planner: Planner,
        xml: str,
        options: Options = DEFAULT_OPTIONS,
        *,
        relevance: Relevance | None = None,
        limits: Limits = DEFAULT_LIMITS,
        watch: Watch | None = None,
    ) -> None:
        self.model = planner.model
        self._xml = xml
        self._limits = limits
        self._solver = Solver(planner, relevance or Relevance(self.model), options, watch)
        self._pulse = Pulse(watch)

    def all_steps(self) -> list[ComposedStep]:
        """Each step that has a goal and is not composed yet, in the order of the process."""
        return list(self._compose("", None)[0].values())

    def step(
        self, element: str, request: Request | None = None, *, alternatives: bool = False
    ) -> ComposedStep:
        answers, task = self._compose(element, request)
        (best,) = answers.values()
        if not (alternatives and task):
            return best
        solver, found = self._solver, {best.cases: best}
        for other in solver.planner.alternatives(task, solver.options, solver.watch)[1:]:
            solver.results[key_of(task)] = other
            (each,) = self._compose(element, request)[0].values()
            if each.has_plan:
                found.setdefault(each.cases, each)
        del solver.results[key_of(task)]
        return replace(best, alternatives=tuple(found.values()))

    def repair(self, finding: str) -> ComposedStep:
        """The steps that a problem of the check lacks, for the flow on which they are missing."""
        report = check_normalized(self.model, self._xml, limits=self._limits)
        for problem in (*report.problems, *report.accepted):
            if problem.finding == finding and (repair := problem.repair):
                needed = parse_precondition(repair.condition, self.model.fact, self._limits)
                start = self._chosen_start(repair.part_of)
                return self.step(repair.flow, Request(conjuncts(needed), start))
        raise InputError("the process no longer has this problem, or no steps can mend it")

    def menu(self, element: str, request: Request | None, object_name: str | None) -> StepMenu:
        """What earlier steps leave at the element, and the values that are out of reach."""
        sketch = self._sketch()
        step = sketch.open(element, request)
        if step in sketch.invalid:
            raise sketch.invalid[step]
        request, meanings = sketch.requests[step], sketch.meanings()
        pools = _pools_around(step, sketch, meanings)
        requests = _without(later_than(step, pools), _in(pools, sketch), meanings)
        requests[step] = replace(request, goal=with_choices(self._solver, request, object_name))
        try:
            found = walk(self._solver, meanings, pools, requests, observed=step)
            return step_menu(self._solver, found, step, request, object_name)
        except CutOff:
            return StepMenu({}, {}, complete=False)

    def _chosen_start(self, fragment: str) -> tuple[Fact, ...]:
        """Steps that join a fragment begin with what is taken on trust for it."""
        sketch = self._sketch()
        records = (each for node in sketch.diagram.nodes() for each in node.fragments)
        record = next((each for each in records if each.id == fragment), None)
        return tuple(sketch.meanings()[record].chosen) if record else ()

    def _sketch(self) -> Sketch:
        return Sketch(self.model, self._xml, self._limits, Budget(float("inf"), "", self._pulse))

    def _compose(
        self, element: str, request: Request | None
    ) -> tuple[dict[Node, ComposedStep], Task | None]:
        """The answers for the element or for all steps, and the task of the element's main plan."""
        sketch = self._sketch()
        focus = sketch.open(element, request) if element else None
        if focus in sketch.requests and not sketch.requests[focus].goal:
            raise InputError("the goal is empty; name at least one status to reach")
        answers = {
            step: replace(refusal(step, Request(), sentence(f"{error}.")), invalid=True)
            for step, error in sketch.invalid.items()
            if focus in (step, None)
        }
        if focus in answers:
            return answers, None
        meanings, task = sketch.meanings(), None
        groups = [_pools_around(focus, sketch, meanings)] if focus else None
        for pools in groups or pools_of(sketch.diagram, meanings):
            requests, later = _in(pools, sketch), set()
            if focus:
                requests = _without(later := later_than(focus, pools), requests, meanings)
                requests = bearing_on([focus], requests, self._solver.relevance, meanings)
            try:
                found, last = self._settle(element, request, pools, meanings, requests, later)
            except CutOff as cut_off:
                result = Result(verdict=Verdict.UNKNOWN, cut_off=cut_off.resource)
                reason = str(cut_off) if isinstance(cut_off, TooLarge) else out_of(cut_off.resource)
                last = None
                found = {s: refusal(s, r, reason, result) for s, r in requests.items()}
            answers |= {step: each for step, each in found.items() if focus in (step, None)}
            if focus and last and answers[focus].has_plan:
                task = max(last.cases[focus].served, key=lambda plan: plan.size).task
        return {step: answers[step] for step in sketch.in_order() if step in answers}, task

    def _settle(
        self,
        element: str,
        request: Request | None,
        pools: Pools,
        meanings: Meanings,
        requests: dict[Node, Request],
        later: Collection[Node],
    ) -> tuple[dict[Node, ComposedStep], Walk | None]:
        """Once a step is refused, the others are planned anew: they cannot count on its plans."""
        refused: dict[Node, ComposedStep] = {}
        answers, found = {}, None
        while left := {step: each for step, each in requests.items() if step not in refused}:
            found = walk(self._solver, meanings, pools, left)
            if stopped := found.stopped():
                refused |= {step: answer(found, step, later) for step in stopped}
                continue
            answers = {step: answer(found, step, later) for step in left}
            losers = self._losers(element, request, found, answers) if found.rivals else {}
            if not losers:
                break
            refused |= {s: refusal(s, left[s], why) for s, why in losers.items()}
        return answers | refused, found

    def _losers(
        self, element: str, request: Request | None, found: Walk, answers: dict[Node, ComposedStep]
    ) -> dict[Node, str]:
        copy = self._sketch()
        if element:
            copy.open(element, request)
        budget = Budget(CUTOFF, "", self._pulse)
        return spoilt(found, answers, copy, budget)


def _pools_around(step: Node, sketch: Sketch, meanings: Meanings) -> Pools:
    groups = pools_of(sketch.diagram, meanings, step)
    return next(pools for pools in groups if step.process in pools.processes)


def _in(pools: Pools, sketch: Sketch) -> dict[Node, Request]:
    return {step: each for step, each in sketch.requests.items() if step.process in pools.processes}


def _without(
    later: Collection[Node], requests: dict[Node, Request], meanings: Meanings
) -> dict[Node, Request]:
    """The later steps are made plain tasks, which cost nothing to follow."""
    for step in requests:
        if step in later:
            meanings[step] = Meaning()
    return {step: request for step, request in requests.items() if step not in later}
