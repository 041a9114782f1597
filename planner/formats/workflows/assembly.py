"""Sorts the machines of all files into business objects, each machine whole and only once."""

from collections import Counter, defaultdict
from dataclasses import replace

from planner.formats.workflows.machine import Machine, Marking
from planner.formats.workflows.steps import marking_words
from planner.formats.workflows.wording import label, plain
from planner.graphs import closure
from planner.names import some_of

_MOST_LISTED = 30
_FIRST_STATUSES = ("draft", "new", "created", "entwurf", "neu")


def assemble(machines: list[Machine], warnings: list[str]) -> list[list[Machine]]:
    """The machines of each business object."""
    by_subject: dict[str, dict[object, Machine]] = defaultdict(dict)
    repeated, assumed = [], {}
    for machine in _with_parts(machines, warnings):
        if not machine.transitions:
            warnings.append(f"The workflow '{label(machine.name)}' has no transitions.")
        if not machine.statuses:
            continue
        own = by_subject[plain(machine.subject or machine.name)]
        if (content := _content(machine)) in own:
            repeated.append(label(machine.name))
            continue
        if not machine.initial:
            machine = replace(machine, initial=(_first_status(machine),))
            assumed[label(machine.name)] = marking_words(machine, machine.initial)
        if machine.declared and (unlisted := machine.statuses[len(set(machine.declared)) :]):
            warnings.append(
                f"The workflow '{label(machine.name)}' uses statuses that it does not list, "
                f"which were added: {some_of(unlisted)}."
            )
        own[content] = machine
    if repeated:
        warnings.append(f"Workflows that are given twice were read once: {some_of(repeated)}.")
    if assumed:
        starts = [f"'{status}' for {name}" for name, status in assumed.items()]
        more = ", and so on" if len(starts) > _MOST_LISTED else ""
        listed = ", ".join(starts[:_MOST_LISTED]) + more
        warnings.append(f"The file does not say where to start, so this was assumed: {listed}.")
    return [_told_apart(list(own.values()), warnings) for own in by_subject.values()]


def _with_parts(machines: list[Machine], warnings: list[str]) -> list[Machine]:
    """Each machine that is no part of another, with its parts taken in."""
    parts = {name for each in machines for name, _ in each.includes if name != each.name}
    by_name = {each.name: each for each in machines}
    whole = []
    for machine in (each for each in machines if each.name not in parts):
        declared, transitions = list(machine.declared), list(machine.transitions)
        for name, prefix in (pending := list(dict.fromkeys(machine.includes))):
            if part := by_name.get(name):
                declared += _prefixed(prefix, part.declared)
                transitions += (
                    replace(
                        each,
                        sources=tuple(_prefixed(prefix, source) for source in each.sources),
                        targets=tuple(_prefixed(prefix, target) for target in each.targets),
                    )
                    for each in part.transitions
                )
                pending += [each for each in part.includes if each not in pending]
            else:
                warnings.append(
                    f"The workflow '{label(machine.name)}' lacks its part {some_of([name])}. "
                    "Import both files in one archive."
                )
        whole.append(replace(machine, declared=tuple(declared), transitions=tuple(transitions)))
    return whole


def _prefixed(prefix: str, statuses: Marking) -> Marking:
    return tuple(prefix + status for status in statuses)


def _content(machine: Machine) -> object:
    """Equal for one machine in two files or two formats."""
    moves = frozenset(
        (each.name, each.role, frozenset(each.sources), frozenset(each.targets))
        for each in machine.transitions
    )
    return machine.variable, frozenset(machine.statuses), moves


def _first_status(machine: Machine) -> str:
    """The first status named, unless one that leads to it is plainly the start."""
    before: dict[str, set[str]] = defaultdict(set)
    for each in machine.transitions:
        for target in each.targets:
            before[target[0]].update(source[0] for source in each.sources if source != target)
    statuses = machine.statuses
    earlier = closure(statuses[:1], before.__getitem__)
    return min(
        (status for status in statuses if status in earlier),
        key=lambda status: (bool(before[status]), plain(status) not in _FIRST_STATUSES),
    )


def _told_apart(machines: list[Machine], warnings: list[str]) -> list[Machine]:
    """Machines that share a variable each get one of their own, named after them."""
    uses = Counter(each.variable for each in machines)
    if sharing := [label(each.name) for each in machines if uses[each.variable] > 1]:
        subject = label(machines[0].subject or machines[0].name)
        warnings.append(
            f"Several workflows set the same status of {subject}. "
            f"Each became a status variable of its own: {some_of(sharing)}."
        )
    return [
        replace(each, variable=each.name) if uses[each.variable] > 1 else each for each in machines
    ]
