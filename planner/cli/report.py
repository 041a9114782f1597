"""A result as text for a terminal."""

from collections.abc import Iterator

from planner.formula import formula_text
from planner.model import Model
from planner.options import Mode
from planner.plan import FAIL, STOP, Next, Part
from planner.result import Result, Verdict
from planner.words import action_words, object_words, outcome_words


def result_lines(model: Model, result: Result, mode: Mode) -> Iterator[str]:
    yield f"{result.verdict}: {_summary(result, mode)}"
    yield from (f"  {formula_text(condition)}" for condition in result.conflict)
    if not result.conflict_minimal:
        yield "The cut-off struck while this list was being shortened."
    if result.loops:
        yield "A step can send the work back. The goal is reached once that step turns out well."
    if result.strong_cut_off:
        yield "The search for a strong plan was cut off, so one may exist."
    for number, part in enumerate(result.parts, 1):
        yield f"\nPart {number}, independent of the others:" if len(result.parts) > 1 else ""
        yield from _part_lines(model, part)


def _summary(result: Result, mode: Mode) -> str:
    match result.verdict:
        case Verdict.STRONG if result.loops:
            return "no step of this plan can fail for good"
        case Verdict.STRONG:
            return "this plan always reaches the goal" if result.parts else "the goal already holds"
        case Verdict.WEAK:
            return "this plan reaches the goal unless a step fails"
        case Verdict.UNSOLVABLE:
            plan = "no plan always reaches" if mode is Mode.STRONG else "no plan reaches"
            return f"{plan} {'these goals together' if len(result.conflict) > 1 else 'this goal'}"
        case Verdict.UNKNOWN:
            return f"the search ran out of {result.cut_off}, with neither a plan nor a proof"


def _part_lines(model: Model, part: Part) -> Iterator[str]:
    for index, node in enumerate(part.nodes):
        action = node.action
        step = (
            f"{index + 1:3}. {action_words(action)} ({object_words(model.object(action.object))})"
        )
        step += f", by {action.role}" * bool(action.role) + ", a last resort" * action.exceptional
        if action.deterministic:
            (child,) = node.next
            yield step if child == index + 1 else f"{step}, then {_target(index, child)}"
            continue
        yield step
        for outcome, child in zip(action.outcomes, node.next, strict=True):
            yield f"       {outcome_words(model, outcome, action.object)}: {_target(index, child)}"


def _target(index: int, child: Next) -> str:
    if isinstance(child, int):
        return f"step {child + 1}" if child > index else f"back to step {child + 1}"
    return {STOP: "done", FAIL: "fails"}[child]
