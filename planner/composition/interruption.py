"""The states in which a plan may be found before it has reached its goal."""

from collections import defaultdict
from collections.abc import Sequence

from planner.conformance.states import OFF, ON, States, StateSets
from planner.model import Action
from planner.plan import FAIL, STOP, Next, Node, Part

_LAGGING = "yet to "
_FAILED = "has failed"


def midway_states(sets: StateSets, parts: Sequence[Part], states: States) -> States:
    """Those that the plan may pass through, or fail in."""
    return sets.assign(_partly_run(sets, parts, states, once=False), {_FAILED: OFF})


def failure_states(sets: StateSets, parts: Sequence[Part], states: States) -> States:
    """Those in which the first step to fail has just done so."""
    failed = sets.having(_partly_run(sets, parts, states, once=True), {_FAILED: ON})
    return sets.assign(failed, {_FAILED: OFF})


def _partly_run(sets: StateSets, parts: Sequence[Part], states: States, once: bool) -> States:
    """A drawing runs independent steps side by side, so any step may be one that lags behind.

    A step that lags or fails raises flags, which hold up all later ones that depend on it. With
    `once`, no run fails twice.
    """
    for part in parts:
        last_heeded = {flag: n for n in part.order for flag in _heeded(part.nodes[n].action)}
        places = {index: place for place, index in enumerate(part.order)}
        at: defaultdict[Next, States] = defaultdict(int, {part.root: states})
        before = None
        while before is None or (part.loops and at != before):
            before = dict(at)
            for index in part.order:
                node = part.nodes[index]
                flags = {
                    flag: part.loops or places[last_heeded[flag]] > places[index]
                    for flag in (*_heeded(node.action), *_raised(node.action))
                    if flag in last_heeded
                }
                for child, after in _onward(sets, node, at[index], flags, once).items():
                    at[child] = sets.union(at[child], after)
        states = sets.keeping(at[STOP], lambda key: not key.startswith(_LAGGING))
    return states


def _onward(
    sets: StateSets, node: Node, states: States, flags: dict[str, bool], once: bool
) -> dict[Next, States]:
    """`flags` says which of the step's flags a later one heeds. The others are lowered."""
    action = node.action
    ready = sets.having(sets.where(states, action.pre), dict.fromkeys(_heeded(action), OFF))
    results = [
        (child, sets.assign(ready, dict(outcome)))
        for child, outcome in zip(node.next, action.outcomes, strict=True)
    ]
    failed = sets.union_of(after for child, after in results if child == FAIL)
    failed = sets.assign(sets.having(failed, {_FAILED: OFF} if once else {}), {_FAILED: ON})
    raised = {flag: ON for flag in _raised(action) if flags.get(flag)}
    lagging = sets.assign(sets.union(states, failed), raised)
    onward: dict[Next, States] = {}
    for child, after in results:
        if child != FAIL:
            onward[child] = sets.union(onward.get(child, lagging), after)
    lowered = {flag: OFF for flag, is_heeded in flags.items() if not is_heeded}
    return {child: sets.assign(after, lowered) for child, after in onward.items()}


def _raised(action: Action) -> list[str]:
    return _flags(action.reads, action.writes)


def _heeded(action: Action) -> list[str]:
    return _flags(action.writes, action.reads | action.writes)


def _flags(to_read: frozenset[str], to_write: frozenset[str]) -> list[str]:
    named = [*(f"read {key}" for key in to_read), *(f"write {key}" for key in to_write)]
    return [_LAGGING + name for name in sorted(named)]
