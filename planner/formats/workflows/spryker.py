"""Spryker's order management processes, as XML."""

from collections import defaultdict
from collections.abc import Iterator

from planner.formats.text import Text
from planner.formats.workflows.machine import Machine, Transition, Workflows, any_of
from planner.formats.workflows.xml_tree import Element, has_element, name_of, read_xml, text_of
from planner.limits import Limits


def recognizes(content: str) -> bool:
    return has_element(content, "statemachine") and has_element(content, "process")


def read(text: Text, limits: Limits) -> Workflows:
    root, found = read_xml(text.content, limits), Workflows(text.name)
    events = {name_of(each): each for each in root.iterfind("process/events/event")}
    prefixes: dict[str, list[str]] = defaultdict(list)
    for each in root.iterfind("process[@file]"):
        prefix = each.get("prefix")
        prefixes[name_of(each)].append(f"{prefix} - " if prefix else "")
    for process in root.iterfind("process"):
        if process.get("file") is None:
            states = process.iterfind("states/state")
            statuses = tuple(filter(None, (name_of(each) for each in states)))
            parts = (text_of(each, ".") for each in process.iterfind("subprocesses/process"))
            machine = Machine(
                name_of(process) or "Order item",
                tuple(_transitions(process, events, found)),
                statuses,
                ("new",) if "new" in statuses else (),
                includes=tuple((name, each) for name in parts for each in prefixes[name] or [""]),
            )
            found.machines.append(machine)
    return found


def _transitions(
    process: Element, events: dict[str, Element], found: Workflows
) -> Iterator[Transition]:
    """The transitions of one event from one state are outcomes, and so are those of no event."""
    outcomes: dict[tuple[str, str], list[Element]] = defaultdict(list)
    for each in process.iterfind("transitions/transition"):
        if text_of(each, "source") and text_of(each, "target"):
            outcomes[text_of(each, "source"), text_of(each, "event")].append(each)
        else:
            found.warn("this transition lacks its source or target", each.sourceline)
    for (source, name), elements in outcomes.items():
        elements.sort(key=lambda each: each.get("happy") != "true")
        targets = [text_of(each, "target") for each in elements]
        event = dict(events[name].items()) if name in events else {}
        code = [f"Runs {event['command']}"] if event.get("command") else []
        code += [
            f"To {target} if {each.get('condition')}"
            for each, target in zip(elements, targets, strict=True)
            if each.get("condition")
        ]
        note = f"After {event['timeout']}" if event.get("timeout") else ""
        yield Transition(name, any_of([source]), any_of(targets), note=note, code=tuple(code))
