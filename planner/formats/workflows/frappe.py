"""Frappe and ERPNext workflows, as JSON: one, a list, or an answer of the REST API."""

import re
from collections.abc import Iterator
from typing import Any

from planner.formats.json_places import Place, lines_of, load_json
from planner.formats.text import Text
from planner.formats.workflows.machine import Machine, Transition, Workflows, any_of
from planner.limits import Limits
from planner.names import some_of

_KEYS = [re.compile(rf'"{key}"\s*:') for key in ("transitions", "(next_state|document_type)")]
_ENVELOPES = ("data", "docs", "message")


def recognizes(content: str) -> bool:
    return content.lstrip().startswith(("{", "[")) and all(key.search(content) for key in _KEYS)


def read(text: Text, limits: Limits) -> Workflows:
    found, inactive = Workflows(text.name), []
    unread: dict[Place, str] = {}
    for place, entry in _workflows(load_json(text.content, limits), ()):
        if not isinstance(entry, dict) or not isinstance(entry.get("transitions"), list):
            unread[place] = "this entry is no workflow"
        elif entry.get("is_active") in (0, "0"):
            inactive.append(_name(entry))
        else:
            found.machines.append(_machine(entry, place, unread))
    for place, line in lines_of(text.content, unread).items():
        found.warn(f"{unread[place]}, and was left out", line)
    if inactive:
        found.warnings.append(f"Inactive workflows were left out: {some_of(inactive)}.")
    return found


def _workflows(value: object, place: Place) -> Iterator[tuple[Place, object]]:
    if isinstance(value, list):
        yield from (((*place, index), entry) for index, entry in enumerate(value))
    elif isinstance(value, dict) and "transitions" not in value and value.keys() & _ENVELOPES:
        key = next(key for key in _ENVELOPES if key in value)
        yield from _workflows(value[key], (*place, key))
    else:
        yield place, value


def _machine(entry: dict[str, Any], place: Place, unread: dict[Place, str]) -> Machine:
    states = entry["states"] if isinstance(entry.get("states"), list) else []
    statuses = tuple(filter(None, (_text(state, "state") for state in states)))
    transitions = []
    for index, row in enumerate(entry["transitions"]):
        source, target, guard = (_text(row, key) for key in ("state", "next_state", "condition"))
        if source and target:
            ends = any_of([source]), any_of([target])
            code = (f"Only if {guard}",) if guard else ()
            transitions.append(
                Transition(_text(row, "action"), *ends, _text(row, "allowed"), code=code)
            )
        else:
            unread[*place, "transitions", index] = "this transition lacks 'state' or 'next_state'"
    subject = _text(entry, "document_type")
    return Machine(_name(entry), tuple(transitions), statuses, statuses[:1], subject)


def _name(entry: dict[str, Any]) -> str:
    keys = ("workflow_name", "name", "document_type")
    return next(filter(None, (_text(entry, key) for key in keys)), "Workflow")


def _text(entry: object, key: str) -> str:
    value = entry.get(key) if isinstance(entry, dict) else None
    return value.strip() if isinstance(value, str) else ""
