"""From a plan to a process graph, with XOR splits and joins and parallel blocks."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from planner.bpmn import labels
from planner.bpmn.precedence import earlier_steps
from planner.bpmn.process import Kind, Process, Step
from planner.bpmn.runs import Run, count_entries, first_run, in_order
from planner.bpmn.series_parallel import Group, stages
from planner.bpmn.tails import join_tails
from planner.model import Model
from planner.plan import Part


class _Fragment(NamedTuple):
    """A piece of the process with one way in and one way out, by the ids at its two ends."""

    first: str
    last: str


def translate(model: Model, parts: Sequence[Part]) -> Process:
    return _Translation(model, parts).process


class _Translation:
    def __init__(self, model: Model, parts: Sequence[Part]) -> None:
        self._model = model
        self._several_objects = (
            len({node.action.object for part in parts for node in part.nodes}) > 1
        )
        self.process = Process()
        start = self._single(Kind.START, "Start")
        branches = [self._part(part) for part in parts]
        if len(branches) > 1:
            block = self._parallel_block()
            for branch in branches:
                self._enclose(block, branch)
            branches = [block]
        self._series([start, *branches, self._single(Kind.END, "Goal reached")])
        self.process.merge_parallel_gateways()

    def _part(self, part: Part) -> _Fragment:
        first = first_run(part)
        join_tails(first)
        runs = in_order(first)
        entries = count_entries(first)
        fragments = {run: self._run(run, joins=entries[run] > 1) for run in runs}
        for run in runs:
            for target, outcomes in run.exits.items():
                branch = None
                if len(run.exits) > 1:
                    branch = labels.branch(self._model, run.steps[-1].action, outcomes)
                self.process.connect(fragments[run].last, fragments[target].first, branch)
        return _Fragment(fragments[first].first, fragments[runs[-1]].last)

    def _run(self, run: Run, joins: bool) -> _Fragment:
        pieces = [self._single(Kind.XOR)] if joins else []
        if len(run.exits) > 1:
            *steps, deciding = run.steps
            pieces += self._stages(steps)
            pieces.append(self._task(deciding))
            pieces.append(self._single(Kind.XOR, labels.question(self._model, deciding)))
        else:
            pieces += self._stages(run.steps)
        return self._series(pieces)

    def _stages(self, steps: list[Step]) -> list[_Fragment]:
        """Tasks and parallel blocks which, put in series, take the steps."""
        earlier = earlier_steps(steps)
        unfilled: list[tuple[_Fragment, Group]] = []

        def pieces(group: Group) -> list[_Fragment]:
            found = []
            for stage in stages(group, earlier):
                if len(stage) == 1:
                    found.append(self._task(steps[stage[0][0]]))
                else:
                    found.append(self._parallel_block())
                    unfilled.extend((found[-1], branch) for branch in reversed(stage))
            return found

        outermost = pieces(list(range(len(steps))))
        while unfilled:
            block, group = unfilled.pop()
            self._enclose(block, self._series(pieces(group)))
        return outermost

    def _task(self, step: Step) -> _Fragment:
        name = labels.task_name(self._model, step.action, self._several_objects)
        task = self.process.add(Kind.TASK, name, labels.failure_note(self._model, step), step)
        return _Fragment(task, task)

    def _single(self, kind: Kind, name: str = "") -> _Fragment:
        element = self.process.add(kind, name)
        return _Fragment(element, element)

    def _parallel_block(self) -> _Fragment:
        return _Fragment(self.process.add(Kind.PARALLEL), self.process.add(Kind.PARALLEL))

    def _enclose(self, block: _Fragment, branch: _Fragment) -> None:
        self.process.connect(block.first, branch.first)
        self.process.connect(branch.last, block.last)

    def _series(self, pieces: list[_Fragment]) -> _Fragment:
        for before, after in pairwise(pieces):
            self.process.connect(before.last, after.first)
        return _Fragment(pieces[0].first, pieces[-1].last)
