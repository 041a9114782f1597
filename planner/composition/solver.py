"""Plans for the states of a set, a class of like states at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from planner.budget import Budget, CutOff, Watch
from planner.conformance.states import UNKNOWN, States, StateSets
from planner.formula import Fact, Formula, variables_of
from planner.graphs import closure
from planner.model import Action, Model
from planner.options import Options
from planner.request import Request
from planner.result import Result, Verdict
from planner.solve import Planner
from planner.split import Splitter
from planner.task import Task


class Relevance:
    """Which variables of a model can matter to a goal. Keep one for each model."""

    def __init__(self, model: Model) -> None:
        self._splitter = Splitter(model)
        self._writers: defaultdict[str, list[Action]] = defaultdict(list)
        for action in model.actions:
            for key in action.writes:
                self._writers[key].append(action)
        self._behind = lru_cache(maxsize=256)(self._find_behind)

    def in_any_state(self, goal: Iterable[Formula]) -> frozenset[str]:
        """All that a plan may read or write."""
        return self._behind(frozenset(key for each in goal for key in variables_of(each)))

    def _find_behind(self, keys: frozenset[str]) -> frozenset[str]:
        def behind(key: str) -> Iterator[str]:
            return (each for action in self._writers.get(key, ()) for each in action.reads)

        read = closure(keys, behind)
        writers = (action for key in read for action in self._writers.get(key, ()))
        return frozenset(read).union(*(action.writes for action in writers))

    def to(self, task: Task) -> list[str]:
        """States that agree with the task's start on these get the same answer from the planner."""
        subtasks = self._splitter.split(task)
        if any(each.has_exceptional for each in subtasks):
            subtasks = self._splitter.split(task, contrived=True)
        return list(dict.fromkeys(variable.key for each in subtasks for variable in each.variables))


@dataclass(frozen=True)
class StateClass:
    """Those states of a set that have these `values` for all variables that matter to a goal."""

    states: States
    values: dict[str, str]

    @property
    def unknown(self) -> list[str]:
        return [key for key, value in self.values.items() if value == UNKNOWN]


class Solver:
    """Puts the questions of one composition to the planner, each once.

    `results` has the answers so far. One that is put there beforehand counts as the planner's.
    """

    def __init__(
        self, planner: Planner, relevance: Relevance, options: Options, watch: Watch | None
    ) -> None:
        self.planner = planner
        self.model = planner.model
        self.relevance = relevance
        self.options = options
        self.watch = watch
        self.results: dict[tuple[object, ...], Result] = {}
        self._flawless: dict[tuple[object, ...], bool] = {}

    def first_class(self, sets: StateSets, request: Request, states: States) -> StateClass:
        """The class of the set's first state, which depends on no variable that cannot matter."""
        matters = self.relevance.in_any_state(request.goal).__contains__
        state = sets.first(sets.keeping(states, matters))
        known = {key: value for key, value in state.items() if value != UNKNOWN}
        keys = self.relevance.to(request.task(self.model, known))
        values = {key: state.get(key, self.model.initial[key]) for key in keys}
        return StateClass(sets.having(states, values), values)

    def classes(self, sets: StateSets, request: Request, states: States) -> Iterator[StateClass]:
        while states:
            sets.budget.check()
            yield (found := self.first_class(sets, request, states))
            states = sets.difference(states, found.states)

    def solve(self, task: Task) -> Result:
        if key_of(task) not in self.results:
            self.results[key_of(task)] = self.planner.solve(task, self.options, self.watch)
        return self.results[key_of(task)]

    def to_blame(self, task: Task) -> tuple[Fact, ...]:
        """Start facts that alone leave an unsolvable task without a plan; few, if time allows."""
        budget, start = Budget(self.options.strong_cutoff), task.start
        for fact in task.start:
            if seconds := budget.remaining:
                fewer = replace(task, start=tuple(each for each in start if each != fact))
                result = self.planner.solve(fewer, self.options.at_most(seconds), self.watch)
                start = fewer.start if result.verdict is Verdict.UNSOLVABLE else start
        return start

    def is_plan_for(self, task: Task, result: Result) -> bool:
        """Whether that is proved: each FAIL must be hopeless, and each last resort needed."""
        key = (key_of(task), result.parts)
        if key not in self._flawless:
            try:
                flaw = self.planner.find_flaw(task, result.parts, self.options)
            except CutOff as cut_off:
                flaw = cut_off.resource
            self._flawless[key] = flaw is None
        return self._flawless[key]


def key_of(task: Task) -> tuple[object, ...]:
    """Stands for the task among those of one model, whose hash would take long."""
    return task.goal, task.start, task.excluded
