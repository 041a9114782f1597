"""The winzou state machine bundle, as YAML."""

import re
from collections.abc import Iterator

from planner.formats.text import Text
from planner.formats.workflows.machine import Machine, Transition, Workflows, any_of
from planner.formats.workflows.symfony import class_words
from planner.formats.workflows.yaml_tree import Node, read_yaml
from planner.limits import Limits

_ROOT = "winzou_state_machine"
_KEY = re.compile(rf"^ *[\"']?{_ROOT}[\"']? *:", re.MULTILINE)
_CALLBACKS = {"guard": "Only if", "before": "Before:", "after": "After:"}


def recognizes(content: str) -> bool:
    return _KEY.search(content) is not None


def read(text: Text, limits: Limits) -> Workflows:
    found = Workflows(text.name)
    for document in read_yaml(text.content, limits):
        found.machines += [_machine(name, node, found) for name, node in document[_ROOT].named()]
        if (others := document["framework"]["workflows"]).entries:
            found.warn("these Symfony workflows need a file of their own", others.line)
    return found


def _machine(name: str, node: Node, found: Workflows) -> Machine:
    statuses = tuple(status for status, _ in node["states"].named() if status)
    transitions = []
    for key, each in node["transitions"].named():
        sources, targets = each["from"].texts, each["to"].texts
        if sources and targets:
            code = tuple(_callbacks(node, {"on": [key], "from": sources, "to": targets}))
            transitions.append(Transition(key, any_of(sources), any_of(targets), code=code))
        else:
            found.warn(f"the transition {key[:200]!r} lacks 'from' or 'to'", each.line)
    subject, variable = class_words(node["class"].text), node["property_path"].text or "state"
    return Machine(name, tuple(transitions), statuses, statuses[:1], subject, variable)


def _callbacks(machine: Node, transition: dict[str, list[str]]) -> Iterator[str]:
    """Those that can run on a transition, which is given by the keys that callbacks filter on."""
    for moment, words in _CALLBACKS.items():
        for name, callback in machine["callbacks"][moment].named():
            applies = all(
                set(own).intersection(callback[key].texts or own)
                - set(callback[f"excluded_{key}"].texts)
                for key, own in transition.items()
            )
            if applies and callback["disabled"].text != "true":
                yield f"{words} {name} ({'.'.join(callback['do'].texts)})"
