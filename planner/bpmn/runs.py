"""A plan without its failed outcomes, cut into the stretches between XOR splits and joins."""

from collections import Counter
from dataclasses import dataclass, field

from planner.bpmn.process import Step
from planner.plan import FAIL, Next, Node, Part


@dataclass(eq=False)
class Run:
    """Steps that are always taken together. Only the run that ends a part may have none."""

    steps: list[Step] = field(default_factory=list)
    exits: dict["Run", tuple[int, ...]] = field(default_factory=dict)
    """The runs that may follow. If there are several: the last step's outcomes for each."""


def runs_of(part: Part) -> list[Run]:
    """The runs of a part, each before all that may follow it."""
    exits = [_surviving(node) for node in part.nodes]
    waiting = Counter(target for targets in exits for target in targets)
    joins = {target for target, count in waiting.items() if count > 1}
    run_at: dict[Next, Run] = {part.root: Run()}
    runs = [run_at[part.root]]
    ready: list[Next] = [part.root]
    while ready:
        index = ready.pop()
        if not isinstance(index, int):
            continue
        node, run = part.nodes[index], run_at[index]
        fails = tuple(outcome for outcome, target in enumerate(node.next) if target == FAIL)
        run.steps.append(Step(node.action, fails))
        for target, outcomes in exits[index].items():
            waiting[target] -= 1
            if len(exits[index]) == 1 and target not in joins:
                run_at[target] = run
            else:
                run.exits[run_at.setdefault(target, Run())] = outcomes
                if not waiting[target]:
                    runs.append(run_at[target])
        ready.extend(target for target in reversed(exits[index]) if not waiting[target])
    return runs


def _surviving(node: Node) -> dict[Next, tuple[int, ...]]:
    outcomes: dict[Next, list[int]] = {}
    for outcome, target in enumerate(node.next):
        if target != FAIL:
            outcomes.setdefault(target, []).append(outcome)
    return {target: tuple(numbers) for target, numbers in outcomes.items()}
