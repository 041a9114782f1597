"""Grouping the actions of a large subtask, so that search takes one group at a time."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from planner.model import Action
from planner.recursion import Recursive, evaluate

MAX_SINGLE_STAGE = 50


def stages(actions: Sequence[Action]) -> list[list[int]]:
    """The actions' numbers in groups, each group after those that it waits for.

    A single stage gives the shortest plans. But its layers count the steps of all objects
    together, and past a few objects that count outgrows any diagram. So each object is a group,
    and one with very many actions is divided again, by the variables that they write.
    """
    if len(actions) <= MAX_SINGLE_STAGE:
        return [list(range(len(actions)))]
    sizes = Counter(action.object for action in actions)
    numbers: dict[str, list[int]] = defaultdict(list)
    writers: dict[str, dict[str, None]] = defaultdict(dict)
    for number, action in enumerate(actions):
        group = action.object
        if sizes[group] > MAX_SINGLE_STAGE:
            group = min(action.writes, default=group)
        numbers[group].append(number)
        for variable in action.writes:
            writers[variable][group] = None
    ordered: list[list[int]] = []

    def place(name: str) -> Recursive[None]:
        own = numbers.pop(name, None)
        if own is not None:
            for variable in sorted(set().union(*(actions[number].reads for number in own))):
                for writer in writers[variable]:
                    yield place(writer)
            ordered.append(own)

    for name in list(numbers):
        evaluate(place(name))
    return ordered
