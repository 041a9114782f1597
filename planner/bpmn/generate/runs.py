"""Plans without their failed outcomes, cut into the stretches between XOR splits and joins."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from planner.bpmn.generate.blocks import Run, Step
from planner.graphs import reverse_postorder
from planner.plan import FAIL, STOP, Next, Part


def first_run(plans: Sequence[Sequence[Part]]) -> Run:
    """The run from which each case takes its own plan. All ways end in one and the same run.

    A plan's parts are put one after the other. Being independent, they end up side by side.
    """
    first, last = Run(), Run()
    for number, parts in enumerate(plans):
        following = last
        for part in reversed(parts):
            following = _add_part(part, following)
        first.exits[following] = (*first.exits.get(following, ()), number)
    if len(plans) > 1:
        _share_equal_futures(first)
    fuse(first)
    return first


def _add_part(part: Part, following: Run) -> Run:
    runs: dict[Next, Run] = {index: Run() for index in range(len(part.nodes))}
    runs[STOP] = following
    for index, node in enumerate(part.nodes):
        outcomes: defaultdict[Next, list[int]] = defaultdict(list)
        for outcome, target in enumerate(node.next):
            outcomes[target].append(outcome)
        runs[index].blocks = [Step(node.action, tuple(outcomes.pop(FAIL, ())))]
        runs[index].exits = {runs[target]: tuple(each) for target, each in outcomes.items()}
    return runs[part.root]


def _share_equal_futures(first: Run) -> None:
    """Make one of all runs from which the same steps follow, by refining a partition."""
    runs = in_order(first)[1:]
    sources: defaultdict[Run, list[Run]] = defaultdict(list)
    for run in runs:
        for target in run.exits:
            sources[target].append(run)
    classes = dict.fromkeys(runs, 0)
    members = [runs]
    doubtful = {0}
    while doubtful:
        number = doubtful.pop()
        alike: defaultdict[object, list[Run]] = defaultdict(list)
        for run in members[number]:
            onward = {(at, classes[to]) for to, outcomes in run.exits.items() for at in outcomes}
            alike[*run.blocks, frozenset(onward)].append(run)
        members[number], *others = sorted(alike.values(), key=len, reverse=True)
        for group in others:
            classes.update(dict.fromkeys(group, len(members)))
            members.append(group)
        doubtful.update(classes[each] for group in others for run in group for each in sources[run])
    for run in (first, *runs):
        redirect(run, [members[classes[target]][0] for target in run.exits])


def redirect(run: Run, targets: list[Run]) -> None:
    """Give each exit a new target. Exits that now have the same one become one."""
    exits: dict[Run, tuple[int, ...]] = {}
    for target, outcomes in zip(targets, run.exits.values(), strict=True):
        exits[target] = tuple(sorted(exits.get(target, ()) + outcomes))
    run.exits = exits


def fuse(first: Run) -> None:
    """Make one run of any two with neither a split nor a join between them."""
    runs = in_order(first)
    entries = Counter(target for run in runs for target in run.exits)
    for run in runs:
        while len(run.exits) == 1 and entries[following := next(iter(run.exits))] == 1:
            run.blocks += following.blocks
            run.exits, following.exits = following.exits, {}


def in_order(first: Run) -> list[Run]:
    """The runs from `first` on, each before all that may follow it, ways back aside."""
    return reverse_postorder(first, lambda run: run.exits)
