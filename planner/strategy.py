"""Strong first, then weak, each under its own cut-off (the paper's section 6.2)."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from planner.analysis.conflict import shrink
from planner.budget import Budget, CutOff, Pulse
from planner.inquiry import Inquiry
from planner.options import Mode, Options
from planner.plan import Part
from planner.result import Result, Verdict

GLANCE_SECONDS = 0.03


class Strategy:
    """Decides one task, which has a plan of some kind exactly when each of its subtasks has."""

    def __init__(
        self, inquiries: Sequence[Inquiry], options: Options, pulse: Pulse, explain: bool = True
    ) -> None:
        """Only with `explain` does an unsolvable result get its conflict."""
        self._inquiries = [
            each for each in inquiries if not each.subtask.holds_at_start(each.subtask.goal)
        ]
        self._options = options
        self._pulse = pulse
        self._explain = explain
        self._parts: dict[Inquiry, Part] = {}
        self._ran_out = ""

    def decide(self) -> Result:
        """A subtask that has a strong plan keeps it, even where another needs a weak one."""
        mode = self._options.mode
        if hopeless := self._glance():
            return hopeless
        strong_ruled_out = False
        if mode is not Mode.WEAK:
            budget = Budget(self._options.strong_cutoff, "strong", self._pulse)
            for inquiry in self._plan_the_rest(budget, strong=True):
                if mode is Mode.STRONG:
                    return self._unsolvable(inquiry, budget, strong=True)
                strong_ruled_out = True
        if mode is not Mode.STRONG:
            budget = Budget(self._options.weak_cutoff, "weak", self._pulse)
            for inquiry in self._plan_the_rest(budget, strong=False):
                return self._unsolvable(inquiry, budget, strong=False)
        if len(self._parts) < len(self._inquiries):
            return Result(verdict=Verdict.UNKNOWN, cut_off=self._ran_out)
        parts = tuple(self._parts[inquiry] for inquiry in self._inquiries)
        if not any(part.may_fail for part in parts):
            return Result(verdict=Verdict.STRONG, parts=parts)
        strong_cut_off = mode is Mode.AUTO and not strong_ruled_out
        return Result(verdict=Verdict.WEAK, parts=parts, strong_cut_off=strong_cut_off)

    def _glance(self) -> Result | None:
        """Looks briefly for a subtask without any plan, which would make all other work useless."""
        options = self._options
        strong = options.mode is Mode.STRONG
        cutoff = options.strong_cutoff if strong else options.weak_cutoff
        budget = Budget(cutoff, "strong" if strong else "weak", self._pulse)
        brief = budget.at_most(GLANCE_SECONDS)
        with suppress(CutOff):
            for inquiry in self._smallest_first():
                if not inquiry.solvable(inquiry.subtask.goal, brief):
                    return self._unsolvable(inquiry, budget, strong)
        return None

    def _smallest_first(self) -> list[Inquiry]:
        """The subtasks without a plan yet. A hard one must not hide an easy proof."""
        waiting = [each for each in self._inquiries if each not in self._parts]
        return sorted(waiting, key=lambda each: len(each.subtask.actions))

    def _plan_the_rest(self, budget: Budget, strong: bool) -> Iterator[Inquiry]:
        """Plans the subtasks that have no plan yet, and yields each that is proved to have none."""
        for inquiry in self._smallest_first():
            try:
                part = inquiry.plan(budget, strong)
            except CutOff as cut_off:
                self._ran_out = cut_off.resource
                inquiry.release()
                continue
            if part is None:
                yield inquiry
            else:
                self._parts[inquiry] = part
                inquiry.release()

    def _unsolvable(self, inquiry: Inquiry, budget: Budget, strong: bool) -> Result:
        if not self._explain:
            return Result(verdict=Verdict.UNSOLVABLE)
        goal = inquiry.subtask.goal
        conflict, minimal = shrink(inquiry, goal, budget.for_phase("conflict"), strong)
        return Result(verdict=Verdict.UNSOLVABLE, conflict=conflict, conflict_minimal=minimal)


def contrived_if_better(
    result: Result, inquiries: Callable[[], list[Inquiry]], options: Options, pulse: Pulse
) -> Result:
    """The result, or a contrived plan that does without its FAILs or its loops.

    A step that only takes something away can be of use after all: where it spoils a risky way, a
    safe last resort becomes allowed. No business would do that for less than a better verdict.
    """
    strong = result.verdict is Verdict.STRONG
    no_strong_plan = options.mode is Mode.STRONG and result.verdict is Verdict.UNSOLVABLE
    if not (result.verdict is Verdict.WEAK or result.loops or no_strong_plan):
        return result
    if result.strong_cut_off:
        return result
    other = Strategy(
        inquiries(), replace(options, mode=Mode.STRONG), pulse, no_strong_plan
    ).decide()
    if no_strong_plan or (other.has_plan and not (strong and other.loops)):
        return other
    cut_off = options.mode is Mode.AUTO and not strong and other.verdict is Verdict.UNKNOWN
    return replace(result, strong_cut_off=cut_off)
