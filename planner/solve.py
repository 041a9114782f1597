"""The planner: one object that answers every question about one model."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice
from time import perf_counter

from planner.analysis.alternatives import other_plans
from planner.analysis.determinization import Determinization
from planner.analysis.findings import Findings, conditions_of, findings
from planner.analysis.menus import Menu, goal_menu
from planner.analysis.occurrence import Occurrence, occurrence
from planner.budget import Budget, CutOff, Pulse, Watch
from planner.collector import collector_paused
from planner.engines.symbolic.diagrams import Diagrams
from planner.errors import InputError
from planner.inquiry import Inquiry
from planner.model import Model
from planner.options import Mode, Options
from planner.plan import Part
from planner.recursion import stack_room
from planner.result import Result, Verdict
from planner.split import Splitter
from planner.strategy import Strategy, contrived_if_better
from planner.task import Task
from planner.validation import Provers, flaws

DEFAULT_OPTIONS = Options()
MAX_ALTERNATIVES = 3


class Planner:
    """Keep one for each model: it caches what tasks share, in bounded memory.

    It serves one thread, and must not be used both before and after a fork.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self._splitter = Splitter(model)
        self._diagrams = Diagrams()

    @cached_property
    def _repeating(self) -> tuple[Determinization, "Planner"]:
        determinization = Determinization(self.model)
        planner = Planner(determinization.model)
        planner._diagrams = self._diagrams
        return determinization, planner

    @stack_room()
    def solve(
        self, task: Task, options: Options = DEFAULT_OPTIONS, watch: Watch | None = None
    ) -> Result:
        return self._solve(task, options, Pulse(watch))

    @stack_room()
    def alternatives(
        self, task: Task, options: Options = DEFAULT_OPTIONS, watch: Watch | None = None
    ) -> list[Result]:
        """The result of `solve`, then the really different plans found within the weak cut-off."""
        pulse = Pulse(watch)
        best = self._solve(task, options, pulse)
        budget = Budget(options.weak_cutoff, "alternatives", pulse)

        def solve(variant: Task) -> Result:
            budget.check()
            return self._solve(variant, options.at_most(budget.remaining), pulse)

        def is_valid(result: Result) -> bool:
            return self._find_flaw(task, result.parts, options, budget) is None

        others = []
        with suppress(CutOff):
            for result in islice(other_plans(task, best, solve, is_valid), MAX_ALTERNATIVES - 1):
                others.append(replace(result, strong_cut_off=best.strong_cut_off))
        return [best, *sorted(others, key=lambda result: result.verdict is Verdict.WEAK)]

    @stack_room()
    def unreachable_goals(
        self,
        task: Task,
        object_name: str,
        options: Options = DEFAULT_OPTIONS,
        watch: Watch | None = None,
    ) -> Menu:
        """The object's values that cannot be reached along with the task's goal, if it has one."""
        budget = Budget(options.weak_cutoff, "menu", Pulse(watch))
        choices = self.model.object(object_name).facts
        everything = replace(task, goal=tuple(dict.fromkeys([*task.goal, *choices])))
        return goal_menu(self._inquiries(everything, options), task.goal, choices, budget)

    @stack_room()
    def can_happen(
        self, task: Task, options: Options = DEFAULT_OPTIONS, watch: Watch | None = None
    ) -> Occurrence:
        """Whether any run reaches the task's goal. Unlike a plan, a run may repeat any action."""
        determinization, planner = self._repeating
        origins = determinization.origins if task.excluded else {}
        excluded = frozenset(each for each in origins if origins[each].action in task.excluded)
        repeating = replace(task, model=planner.model, excluded=excluded)
        result = planner.solve(repeating, replace(options, mode=Mode.WEAK), watch)
        return occurrence(result, determinization)

    @stack_room()
    def findings(
        self, object_name: str, options: Options = DEFAULT_OPTIONS, watch: Watch | None = None
    ) -> Findings:
        """The object's values that are never reached, and its actions that never apply."""
        budget = Budget(options.weak_cutoff, "findings", Pulse(watch))
        owner = self.model.object(object_name)
        _, planner = self._repeating
        inquiries = planner._inquiries(Task(planner.model, conditions_of(owner)), options)
        return findings(owner, inquiries, budget)

    def find_flaw(
        self, task: Task, parts: Sequence[Part], options: Options = DEFAULT_OPTIONS
    ) -> str | None:
        """Why the parts are no plan for the task. Raises `CutOff` after the weak cut-off."""
        return self._find_flaw(task, parts, options, Budget(options.weak_cutoff))

    @collector_paused()
    def _solve(self, task: Task, options: Options, pulse: Pulse) -> Result:
        started = perf_counter()
        inquiries = self._inquiries(task, options)
        result = Strategy(inquiries, options, pulse).decide()
        if any(each.subtask.has_exceptional for each in inquiries):
            contrive = partial(self._inquiries, task, options, contrived=True)
            result = contrived_if_better(result, contrive, options, pulse)
        return replace(result, seconds=perf_counter() - started)

    def _find_flaw(
        self, task: Task, parts: Sequence[Part], options: Options, budget: Budget
    ) -> str | None:
        def solvable(rest: Task) -> bool:
            inquiries = self._inquiries(rest, options)
            inquiries.sort(key=lambda each: len(each.subtask.actions))
            return all(each.solvable(each.subtask.goal, budget) for each in inquiries)

        self._check_model(task)
        provers = Provers(self._splitter, self._diagrams, solvable)
        return next(flaws(task, parts, provers, budget), None)

    def _inquiries(self, task: Task, options: Options, contrived: bool = False) -> list[Inquiry]:
        self._check_model(task)
        subtasks = self._splitter.split(task, contrived=contrived)
        return [Inquiry(each, options.engine, self._diagrams) for each in subtasks]

    def _check_model(self, task: Task) -> None:
        if task.model is not self.model and task.model != self.model:
            raise InputError("the task is for another model than the planner's")
