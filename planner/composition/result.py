"""What the composer answers."""

from dataclasses import dataclass

from planner.bpmn import Case
from planner.conformance.report import Visit
from planner.formula import Fact, Formula
from planner.request import Request
from planner.result import Result, Verdict


@dataclass(frozen=True)
class Stuck:
    """Statuses from which there is no plan, and a run that leads to them."""

    statuses: tuple[Fact, ...]
    run: tuple[Visit, ...]


@dataclass(frozen=True, kw_only=True)
class ComposedStep:
    """The answer for one step: a plan for each of its `cases`, or the `reason` why there is none.

    `result` sums up the cases. `request` lacks the starts that earlier steps contradict, and
    `filled` has the statuses that those steps always leave and the plans rest on. `notes` say what
    was taken on trust or not followed. `invalid` marks a request that does not fit the model.
    """

    element: str
    name: str
    request: Request
    result: Result
    cases: tuple[Case, ...] = ()
    filled: tuple[Fact, ...] = ()
    reason: str = ""
    stuck: Stuck | None = None
    notes: tuple[str, ...] = ()
    alternatives: tuple["ComposedStep", ...] = ()
    invalid: bool = False

    @property
    def verdict(self) -> Verdict:
        return self.result.verdict

    @property
    def has_plan(self) -> bool:
        return self.result.has_plan


@dataclass(frozen=True)
class Composition:
    """A document in which each step that has a plan has become a sub-process that holds it.

    `warnings` say how the document had to be mended first.
    """

    xml: str
    steps: tuple[ComposedStep, ...]
    warnings: tuple[str, ...] = ()

    @property
    def composed(self) -> bool:
        """Whether every step has a plan."""
        return all(step.has_plan for step in self.steps)


@dataclass(frozen=True)
class Blocked:
    """A value that cannot be added to a goal. With `partly`, that holds only on some runs."""

    conflicts_with: tuple[Formula, ...]
    partly: bool


@dataclass(frozen=True)
class StepMenu:
    """The values that earlier steps may leave at a step, and those that cannot be its goal."""

    statuses: dict[str, tuple[str, ...]]
    blocked: dict[Fact, Blocked]
    complete: bool
