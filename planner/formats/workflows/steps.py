"""A machine's transitions, sorted into what can be done at each status."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from planner.formats.workflows.machine import Machine, Marking, Transition, any_of
from planner.formats.workflows.wording import Spellings, label, one_line


@dataclass(frozen=True)
class Step:
    """What is done under one name at one status. Several targets are its outcomes."""

    name: str
    source: Marking
    targets: tuple[Marking, ...]
    roles: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    is_global: bool = False
    exceptional: bool = False


def steps_of(machine: Machine) -> list[Step]:
    """One name with several targets declares outcomes. One step may be open to several roles."""
    everywhere, roles = any_of(machine.statuses), Spellings()
    alike: dict[tuple[Marking, str, str], list[Transition]] = defaultdict(list)
    for each in machine.transitions:
        name = one_line(each.name) or _made_up_name(machine, each)
        for source in everywhere if each.is_global else each.sources:
            alike[source, name, roles.of(each.role)].append(each)
    by_role: dict[tuple[Marking, str, frozenset[Marking]], list[Step]] = defaultdict(list)
    for (source, name, role), transitions in alike.items():
        targets = tuple(dict.fromkeys(target for each in transitions for target in each.targets))
        notes: dict[str, list[str]] = defaultdict(list)
        for each in transitions:
            notes[f"To {marking_words(machine, each.targets[0])}"] += [each.note, *each.code]
        step = Step(
            name, source, targets, (role,), (*joined_notes(notes),), transitions[0].is_global
        )
        by_role[source, name, frozenset(targets)].append(step)
    return [
        replace(
            steps[0],
            roles=tuple(sorted({role for step in steps for role in step.roles if role})),
            notes=tuple(dict.fromkeys(note for step in steps for note in step.notes)),
        )
        for steps in by_role.values()
    ]


def joined_notes(by_heading: Mapping[str, Iterable[str]]) -> list[str]:
    """The notes of several parts. One that not all of them share says whose it is."""
    parts = {heading: list(map(one_line, notes)) for heading, notes in by_heading.items()}
    shared = set.intersection(*map(set, parts.values()))
    texts = (
        note if note in shared else f"{heading} \N{EN DASH} {note}"
        for heading, notes in parts.items()
        for note in filter(None, notes)
    )
    return list(dict.fromkeys(texts))


def marking_words(machine: Machine, marking: Marking) -> str:
    return " and ".join(label(machine.labels.get(status) or status) for status in marking)


def _made_up_name(machine: Machine, transition: Transition) -> str:
    verb = "Check if" if len(set(transition.targets)) > 1 else "Move to"
    return f"{verb} {marking_words(machine, transition.targets[0])}"
