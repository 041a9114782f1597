"""A plan without its failed outcomes, cut into the stretches between XOR splits and joins."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from planner.bpmn.process import Step
from planner.plan import FAIL, STOP, Next, Part


@dataclass(eq=False)
class Run:
    """Steps that are always taken together. Only the run that ends a part may have none."""

    steps: list[Step] = field(default_factory=list)
    exits: dict["Run", tuple[int, ...]] = field(default_factory=dict)
    """The runs that may follow. If there are several: the last step's outcomes for each."""


def first_run(part: Part) -> Run:
    """The run that the part starts with. All ways from it end in one and the same run."""
    runs: dict[Next, Run] = {index: Run() for index in range(len(part.nodes))}
    runs[STOP] = Run()
    for index, node in enumerate(part.nodes):
        outcomes: defaultdict[Next, list[int]] = defaultdict(list)
        for outcome, target in enumerate(node.next):
            outcomes[target].append(outcome)
        runs[index].steps = [Step(node.action, tuple(outcomes.pop(FAIL, ())))]
        runs[index].exits = {runs[target]: tuple(each) for target, each in outcomes.items()}
    fuse(runs[part.root])
    return runs[part.root]


def fuse(first: Run) -> None:
    """Make one run of any two with neither a split nor a join between them."""
    entries = count_entries(first)
    for run in in_order(first):
        while len(run.exits) == 1 and entries[following := next(iter(run.exits))] == 1:
            run.steps += following.steps
            run.exits, following.exits = following.exits, {}


def in_order(first: Run) -> list[Run]:
    """The runs from `first` on, each before all that may follow it."""
    waiting = count_entries(first)
    runs, ready = [], [first]
    while ready:
        runs.append(ready.pop())
        for target in reversed(runs[-1].exits):
            waiting[target] -= 1
            if not waiting[target]:
                ready.append(target)
    return runs


def count_entries(first: Run) -> Counter[Run]:
    """How many runs lead directly to each run after `first`."""
    entries: Counter[Run] = Counter()
    pending = [first]
    while pending:
        exits = pending.pop().exits
        pending += [target for target in exits if target not in entries]
        entries.update(exits.keys())
    return entries
