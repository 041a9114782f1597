"""Proposes what a workflow means beyond its arrows: decisions, and last resorts.

No proposal adds or removes an arrow, and each can be rejected without changing another.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from planner.formats.workflows.machine import Machine, Marking
from planner.formats.workflows.steps import Step, joined_notes, marking_words
from planner.formats.workflows.wording import (
    APPROVING,
    CANCELLING,
    REFUSING,
    SENDING_BACK,
    SKIPPING,
    alternatives,
    label,
    plain,
)

_LONGEST_NAME = 60
_MOST_SHARED_REFUSALS = 5
_FARTHEST_BACK = 100
_NEGATION = re.compile(r"\b(not|nicht|non) ")


@dataclass(frozen=True)
class Rewrite:
    """A proposal as a change: the steps `old` give way to the steps `new`."""

    key: str
    text: str
    old: tuple[Step, ...]
    new: tuple[Step, ...]


def rewrites(machine: Machine, steps: list[Step]) -> list[Rewrite]:
    proposer = _Proposer(machine, steps)
    return [*proposer.decisions(), *proposer.last_resorts()]


def rewritten(steps: list[Step], accepted: list[Rewrite]) -> list[Step]:
    """The new steps stand where the first of the old ones stood."""
    replacements: dict[Step, list[Step]] = {old: [] for each in accepted for old in each.old}
    for each in accepted:
        replacements[each.old[0]] += each.new
    return [new for step in steps for new in replacements.get(step, [step])]


class _Proposer:
    def __init__(self, machine: Machine, steps: list[Step]) -> None:
        self._machine = machine
        self._steps = steps
        self._exits: dict[Marking, list[Step]] = defaultdict(list)
        self._roles_at: dict[Marking, set[str]] = defaultdict(set)
        for step in steps:
            stays = step.targets == (step.source,) and not self._says(REFUSING, step)
            if not (stays or step.is_global or self._is_last_resort(step)):
                self._exits[step.source].append(step)
                self._roles_at[step.source].update(step.roles)

    def last_resorts(self) -> Iterator[Rewrite]:
        by_name: dict[str, list[Step]] = defaultdict(list)
        for step in filter(self._is_last_resort, self._steps):
            by_name[step.name].append(step)
        for name, steps in by_name.items():
            text = f"“{label(name)}” is a last resort, for where nothing else reaches the goal."
            marked = tuple(replace(step, exceptional=True) for step in steps)
            yield Rewrite(f"last-resort-{name}", text, tuple(steps), marked)

    def decisions(self) -> Iterator[Rewrite]:
        for exits in self._exits.values():
            own: dict[str, list[Step]] = defaultdict(list)
            for step in exits:
                for role in step.roles or ("",):
                    own[role].append(step)
            # A refusal that is open to anyone is open to each role too.
            anyones = [step for step in own.get("", ()) if self._says(REFUSING, step)]
            anyones = anyones if len(anyones) <= _MOST_SHARED_REFUSALS else []
            deciders: dict[tuple[Step, ...], list[str]] = defaultdict(list)
            for role, steps in own.items():
                if len(choices := (*steps, *(anyones if role else ()))) > 1:
                    deciders[choices].append(role)
            for choices, roles in deciders.items():
                setbacks = self._setbacks(choices)
                if setbacks and len({step.targets for step in choices}) > 1:
                    ordered = tuple(sorted(choices, key=setbacks.__contains__))
                    yield self._decision(ordered, tuple(sorted(filter(None, roles))))

    def _decision(self, choices: tuple[Step, ...], roles: tuple[str, ...]) -> Rewrite:
        source = choices[0].source
        status = marking_words(self._machine, source)
        name = alternatives(label(step.name) for step in choices)
        notes = {label(step.name): list(step.notes) for step in choices}
        for step in choices:
            if others := [role for role in step.roles if role not in roles]:
                notes[label(step.name)].append(f"Also open to {alternatives(others)}")
        decision = Step(
            name if len(name) <= _LONGEST_NAME else f"Decide at {status}",
            source,
            tuple(dict.fromkeys(target for step in choices for target in step.targets)),
            roles,
            tuple(joined_notes(notes)),
        )
        answers = alternatives(f"“{label(step.name)}”" for step in choices)
        decides = f"{alternatives(roles)} makes" if roles else "There is"
        text = f"{decides} one decision at “{status}”: {answers}."
        return Rewrite(f"decision-{'-'.join(source)}", text, choices, (decision,))

    def _setbacks(self, choices: tuple[Step, ...]) -> set[Step]:
        """Those of one role's exits that refuse or send back."""
        names = {plain(step.name) for step in choices}
        approvals = {step for step in choices if self._says(APPROVING, step)}

        def is_setback(step: Step) -> bool:
            name = plain(step.name)
            if self._says(REFUSING, step) or name != _NEGATION.sub("", name) in names:
                return True
            beside_approval = bool(approvals) and step not in approvals
            # Alone, neither sign is enough: goods are returned, and packing is undone.
            if self._starts(SENDING_BACK, step):
                return beside_approval or self._leads_back(step)
            is_other_answer = beside_approval and len(choices) == 2
            return (is_other_answer or self._hands_over(step)) and self._leads_back(step)

        return set(filter(is_setback, choices))

    def _is_last_resort(self, step: Step) -> bool:
        name = plain(step.name)
        is_answer = REFUSING.search(name) or APPROVING.search(name)
        return not is_answer and (self._starts(CANCELLING, step) or bool(SKIPPING.match(name)))

    def _starts(self, stems: re.Pattern[str], step: Step) -> bool:
        """Whether the step says so, and does not just go on from a status that does."""
        source = plain(marking_words(self._machine, step.source))
        return self._says(stems, step) and not stems.search(source)

    def _says(self, stems: re.Pattern[str], step: Step) -> bool:
        """Whether the step's name has one of the words, or each status that it leads to."""
        targets = (marking_words(self._machine, target) for target in step.targets)
        return bool(stems.search(plain(step.name))) or all(
            stems.search(plain(target)) for target in targets
        )

    def _hands_over(self, step: Step) -> bool:
        """Whether only other roles can go on from where the step leads."""
        roles = self._roles_at[step.targets[0]]
        return bool(step.roles and roles) and roles.isdisjoint(step.roles)

    def _leads_back(self, step: Step) -> bool:
        """Whether it leads to a status on the shortest way to its own source."""
        depth, before = self._shortest_ways
        target, status = step.targets[0][0], step.source[0]
        if target not in depth or not 0 < depth.get(status, 0) - depth[target] <= _FARTHEST_BACK:
            return False
        while depth[status] > depth[target]:
            status = before[status]
        return status == target

    @cached_property
    def _shortest_ways(self) -> tuple[dict[str, int], dict[str, str]]:
        """How many steps each status is from the start, and the status before it."""
        following: dict[str, list[str]] = defaultdict(list)
        for step in self._steps:
            following[step.source[0]] += [status for each in step.targets for status in each]
        depth, before = dict.fromkeys(self._machine.initial, 0), {}
        for status in (order := list(depth)):
            for target in following[status]:
                if target not in depth:
                    depth[target], before[target] = depth[status] + 1, status
                    order.append(target)
        return depth, before
