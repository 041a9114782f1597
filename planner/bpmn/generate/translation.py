"""From plans to a process graph, with XOR splits and joins, parallel blocks and phases."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from planner.bpmn.generate import labels
from planner.bpmn.generate.blocks import Region, Run, Step
from planner.bpmn.generate.branching_phases import BranchingPhase, with_phases
from planner.bpmn.generate.knowledge import Knowledge, known_after
from planner.bpmn.generate.phases import Stretch, in_phases
from planner.bpmn.generate.precedence import Precedence
from planner.bpmn.generate.process import Branch, Kind, Process
from planner.bpmn.generate.regions import fold_regions
from planner.bpmn.generate.runs import first_run, in_order
from planner.bpmn.generate.series_parallel import Stage, stages
from planner.formula import Formula, variables_of
from planner.model import Model
from planner.plan import Part
from planner.recursion import Recursive, evaluate


class Case(NamedTuple):
    """The plan for those statuses at the start in which `when` holds."""

    when: Formula
    parts: Sequence[Part]


class _Fragment(NamedTuple):
    """A piece of the process, by the id of its first element and the flows that will leave it."""

    first: str
    ends: list[tuple[str, Branch | None]]


class Translation:
    """The cases as one process, with phases or without. The goal helps to name the phases."""

    def __init__(self, model: Model, cases: Sequence[Case], goal: Collection[Formula]) -> None:
        self.model, self.cases, self.goal = model, cases, frozenset(goal)
        parts = [part for case in cases for part in case.parts]
        self.objects = {node.action.object for part in parts for node in part.nodes}
        self._first = first_run([case.parts for case in cases])
        fold_regions(self._first)

    def process(self, phases: bool) -> Process:
        builder = _Builder(self, Process(), phases)
        evaluate(builder.complete(builder.runs(in_order(self._first)), "Goal reached"))
        return builder.process


class _Builder:
    def __init__(self, whole: Translation, process: Process, phases: bool) -> None:
        self._whole, self._model, self._phases = whole, whole.model, phases
        self.process = process
        self._branching: dict[Run, BranchingPhase] = {}

    def complete(self, body: Recursive[_Fragment | None], ending: str) -> Recursive[None]:
        start = self._single(Kind.START, "Start")
        middle = yield body
        self._series([start, *([middle] if middle else []), self._single(Kind.END, ending)])
        self.process.add_xor_joins()
        self.process.merge_parallel_gateways()
        self.process.sort_flows()

    def runs(self, runs: list[Run]) -> Recursive[_Fragment | None]:
        """Flows lead straight to the first element of a run. The XOR joins are added last."""
        if self._phases and len(runs) > 1:
            runs, phases = with_phases(self._model, runs[0])
            self._branching |= phases
        fragments: dict[Run, _Fragment] = {}
        for run in runs:
            if run.blocks or run.exits:
                fragments[run] = yield self._run(run)
        ends = []
        for run, fragment in fragments.items():
            if not run.exits:
                ends += fragment.ends
            for target, numbers in run.exits.items():
                leaving = fragment.ends
                if len(run.exits) > 1:
                    leaving = [(leaving[0][0], self._branch(run, numbers))]
                if target in fragments:
                    self._connect(leaving, fragments[target].first)
                else:
                    ends += leaving
        return _Fragment(fragments[runs[0]].first, ends) if fragments else None

    def _run(self, run: Run) -> Recursive[_Fragment]:
        blocks, split = run.blocks, len(run.exits) > 1
        pieces = []
        if phase := self._branching.get(run):
            inner = self._inner()
            pieces.append((yield self._phase(inner, inner.runs(phase.runs), phase.known)))
        elif before := blocks[:-1] if split else blocks:
            order = Precedence(before)
            pieces.append((yield self._stages(stages(list(range(len(before))), order), order)))
        if split and blocks:
            pieces.append(self._task(run.deciding))
            pieces.append(self._single(Kind.XOR, labels.question(self._model, run.deciding)))
        elif split:
            question = labels.status_question(self._model, self._conditions(run))
            pieces.append(self._single(Kind.XOR, question))
        return self._series(pieces)

    def _conditions(self, run: Run) -> list[Formula]:
        """Those of a split on statuses, which follows a phase or opens the process."""
        phase = self._branching.get(run)
        return phase.conditions if phase else [case.when for case in self._whole.cases]

    def _branch(self, run: Run, numbers: tuple[int, ...]) -> Branch:
        if run.blocks:
            return labels.branch(self._model, run.deciding.action, numbers)
        conditions = self._conditions(run)
        phase = self._branching.get(run)
        objects = set(phase.runs[0].blocks[0].objects if phase else self._whole.objects)
        objects.update(
            self._model.variables[key].object for each in conditions for key in variables_of(each)
        )
        inside = min(objects) if len(objects) == 1 else None
        return labels.status_branch(self._model, {at: conditions[at] for at in numbers}, inside)

    def _stages(self, series: list[Stage], order: Precedence) -> Recursive[_Fragment]:
        pieces = []
        for stage in in_phases(series, order) if self._phases else series:
            if isinstance(stage, Stretch):
                inner, known = self._inner(), known_after(self._model, stage.blocks, {})
                pieces.append((yield self._phase(inner, inner._stages(stage.stages, order), known)))
            elif isinstance(stage, Region):
                pieces.append((yield self.runs(stage.runs)))
            elif len(stage) > 1:
                pieces.append((yield self._parallel(stage, order)))
            elif isinstance(block := order.blocks[stage[0][0]], Step):
                pieces.append(self._task(block))
            else:
                pieces.append((yield self.runs(block.runs)))
        return self._series(pieces)

    def _parallel(self, stage: Stage, order: Precedence) -> Recursive[_Fragment]:
        split, join = self.process.add(Kind.PARALLEL), self._single(Kind.PARALLEL)
        for group in stage:
            branch = yield self._stages(stages(group, order), order)
            self.process.connect(split, branch.first)
            if len(branch.ends) > 1:
                branch = self._series([branch, self._single(Kind.XOR)])
            self._connect(branch.ends, join.first)
        return _Fragment(split, join.ends)

    def _inner(self) -> "_Builder":
        return _Builder(self._whole, Process(self.process), phases=False)

    def _phase(
        self, inner: "_Builder", body: Recursive[_Fragment | None], known: Knowledge
    ) -> Recursive[_Fragment]:
        yield inner.complete(body, "Done")
        steps = [each.step for each in inner.process.elements if each.step]
        name = labels.phase_name(self._model, steps, known, self._whole.goal)
        element = self.process.add(Kind.PHASE, name, labels.phase_note(steps), None, inner.process)
        return _Fragment(element, [(element, None)])

    def _task(self, step: Step) -> _Fragment:
        name = labels.task_name(self._model, step.action, len(self._whole.objects) > 1)
        task = self.process.add(Kind.TASK, name, labels.failure_note(self._model, step), step)
        return _Fragment(task, [(task, None)])

    def _single(self, kind: Kind, name: str = "") -> _Fragment:
        element = self.process.add(kind, name)
        return _Fragment(element, [(element, None)])

    def _connect(self, ends: list[tuple[str, Branch | None]], target: str) -> None:
        for source, branch in ends:
            self.process.connect(source, target, branch)

    def _series(self, pieces: list[_Fragment]) -> _Fragment:
        for before, after in pairwise(pieces):
            self._connect(before.ends, after.first)
        return _Fragment(pieces[0].first, pieces[-1].ends)
