"""Which steps of a run must keep their order."""

from collections import defaultdict
from collections.abc import Sequence

from planner.bpmn.process import Step


def earlier_steps(steps: Sequence[Step]) -> list[int]:
    """For each step, the bit set of the positions of all steps that must stand before it.

    This is the transitive closure of `Action.interferes_with`, found without trying every pair.
    """
    found = []
    # Each of these bit sets includes whatever must stand before its steps.
    writers: defaultdict[str, int] = defaultdict(int)
    users: defaultdict[str, int] = defaultdict(int)
    for place, step in enumerate(steps):
        before = 0
        for variable in step.action.reads:
            before |= writers[variable]
        for variable in step.action.writes:
            before |= users[variable]
        found.append(before)
        through = before | 1 << place
        for variable in step.action.reads:
            users[variable] |= through
        for variable in step.action.writes:
            writers[variable] = users[variable] = through
    return found
