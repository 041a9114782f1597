"""A UML state diagram as one flat machine, without composite states, choices, forks and joins."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, product
from typing import NamedTuple

from planner.errors import InputError
from planner.formats.bounds import check_actions, check_nesting, check_outcomes
from planner.formats.workflows.machine import Machine, Marking, Transition, Workflows
from planner.limits import Limits

TERMINAL = "[*]"
_ENDED = "Ended"
_PSEUDO = ("choice", "fork", "join", "start", "end")
_GUARD = re.compile(r"\[([^\[\]]*)\]")


class Arrow(NamedTuple):
    source: str
    target: str
    text: str
    line: int


@dataclass
class Region:
    """The top level, or one of the concurrent parts of a composite state."""

    states: list[str] = field(default_factory=list)
    starts: list[Arrow] = field(default_factory=list)
    ends: list[Arrow] = field(default_factory=list)


@dataclass
class Diagram:
    title: str
    top: Region = field(default_factory=Region)
    kinds: dict[str, str] = field(default_factory=dict)
    """Every state by its key, with its stereotype if it has one."""
    labels: dict[str, str] = field(default_factory=dict)
    regions: dict[str, list[Region]] = field(default_factory=dict)
    """Those of each composite state."""
    arrows: list[Arrow] = field(default_factory=list)


class Flattener:
    def __init__(self, diagram: Diagram, found: Workflows, limits: Limits) -> None:
        self._diagram, self._found, self._limits = diagram, found, limits
        self._kinds = dict(diagram.kinds)
        self._regions = {
            state: filled
            for state, regions in diagram.regions.items()
            if (filled := [region for region in regions if region.states])
        }
        self._work = 0
        self._out: dict[str, list[Arrow]] = defaultdict(list)
        self._in: dict[str, list[Arrow]] = defaultdict(list)
        for arrow in diagram.arrows:
            self._out[arrow.source].append(arrow)
            self._in[arrow.target].append(arrow)
        for region in chain([diagram.top], *self._regions.values()):
            for arrow in region.ends:
                self._out[arrow.source].append(arrow)

    def machine(self) -> Machine:
        diagram = self._diagram
        starts = diagram.top.starts + [
            arrow for arrow in diagram.arrows if self._kinds[arrow.source] == "start"
        ]
        # A choice at the start needs a status in which to wait.
        for arrow in starts:
            if self._kinds[arrow.target] == "choice":
                self._kinds[arrow.target] = "first choice"
        if len({arrow.target for arrow in starts}) > 1:
            self._found.warn("only the first of several starts is used", starts[1].line)
        initial = self._arrivals(starts[0].target, ()) if starts else []
        transitions = [each for state in self._kinds for each in self._transitions(state)]
        statuses = [
            state
            for state, kind in self._kinds.items()
            if kind not in _PSEUDO and state not in self._regions
        ]
        if any((_ENDED,) in each.targets for each in transitions):
            statuses.append(_ENDED)
        first = initial[0] if initial else ()
        return Machine(diagram.title, (*transitions,), (*statuses,), first, labels=diagram.labels)

    def _transitions(self, state: str) -> Iterator[Transition]:
        kind, arrows = self._kinds[state], self._out[state]
        if kind == "first choice":
            outcomes = self._branches(state, ())
            if outcomes:
                yield Transition("", ((state,),), tuple(outcomes), note=self._branch_words(state))
        elif kind not in _PSEUDO or self._is_join(state):
            for arrow in arrows[:1] if self._is_join(state) else arrows:
                yield from self._transition(arrow)

    def _transition(self, arrow: Arrow) -> Iterator[Transition]:
        name, code = _parts(arrow.text)
        if self._is_end(arrow.target) or self._is_join(arrow.target):
            if name:
                cause = f"{name[:200]!r} leads to no status of its own, so it is not an action"
                self._found.warn(cause, arrow.line)
            return
        if self._is_join(arrow.source):
            entering = self._in[arrow.source]
            sources = self._together([self._departures(each.source, True) for each in entering])
            targets = self._together(
                [self._arrivals(each.target, ()) for each in self._out[arrow.source]]
            )
        else:
            sources = self._departures(arrow.source, completed=not name)
            targets = self._arrivals(arrow.target, ())
        if sources and targets:
            note = self._branch_words(arrow.target) if self._kinds[arrow.target] == "choice" else ""
            yield Transition(name, tuple(sources), tuple(targets), note=note, code=code)
        else:
            self._found.warn("this arrow joins no two statuses, and was left out", arrow.line)

    def _arrivals(self, state: str, way: tuple[str, ...]) -> list[Marking]:
        """Where an arrow into the state can come to rest."""
        self._spend(1)
        check_nesting(len(way), self._limits)
        if state in way or self._is_end(state) or self._is_join(state):
            return []
        way = (*way, state)
        if self._kinds[state] == "choice":
            return self._branches(state, way)
        if self._kinds[state] in ("fork", "join"):
            following = [arrow.target for arrow in self._out[state]]
        elif state in self._regions:
            following = [
                region.starts[0].target if region.starts else region.states[0]
                for region in self._regions[state]
            ]
        else:
            return [(state,)]
        return self._together([self._arrivals(each, way) for each in following])

    def _branches(self, choice: str, way: tuple[str, ...]) -> list[Marking]:
        outcomes: list[Marking] = []
        for arrow in self._out[choice]:
            if self._is_end(arrow.target):
                # Without this outcome, a plan would count on the choice never ending the run.
                cause = f"this branch of a choice needs a status, and was given '{_ENDED}'"
                self._found.warn(cause, arrow.line)
                outcomes.append((_ENDED,))
            elif reached := self._arrivals(arrow.target, way):
                outcomes += reached
            elif arrow.target not in way:
                cause = "this branch of a choice must lead to a state"
                raise InputError(cause, None, arrow.line)
        check_outcomes(len(outcomes), self._limits)
        return outcomes

    def _departures(self, state: str, completed: bool) -> list[Marking]:
        """Where an arrow out of the state can start. One without a name waits for its end."""
        self._spend(1)
        if state not in self._regions:
            return [] if self._kinds[state] in _PSEUDO else [(state,)]
        choices = []
        for region in self._regions[state]:
            last = [arrow.source for arrow in region.ends if arrow.source in region.states]
            inner = last if completed and last else region.states
            choices.append([each for one in inner for each in self._departures(one, completed)])
        return self._together(choices)

    def _together(self, choices: list[list[Marking]]) -> list[Marking]:
        """Every way to take one marking from each list."""
        self._spend(math.prod(map(len, choices)))
        return [tuple(dict.fromkeys(chain(*each))) for each in product(*choices) if each]

    def _spend(self, work: int) -> None:
        self._work += work
        check_actions(self._work // 4, self._limits)

    def _branch_words(self, choice: str) -> str:
        return "; ".join(
            f"To {self._diagram.labels.get(arrow.target, arrow.target)}: {arrow.text}"
            for arrow in self._out[choice]
            if arrow.text
        )

    def _is_end(self, state: str) -> bool:
        return state == TERMINAL or self._kinds[state] == "end"

    def _is_join(self, state: str) -> bool:
        return self._kinds.get(state) in ("fork", "join") and len(self._in[state]) > 1


def _parts(text: str) -> tuple[str, tuple[str, ...]]:
    """The name and the code of a label such as `event [guard] / effect`."""
    guards = _GUARD.findall(text)
    name, _, effect = _GUARD.sub(" ", text).partition(" / ")
    code = [f"Only if {guard}" for guard in guards] + ([f"Runs {effect}"] if effect else [])
    return name.strip(), tuple(code)
