"""Symfony's Workflow component, as YAML."""

import re

from planner.formats.text import Text
from planner.formats.workflows.machine import Machine, Marking, Transition, Workflows, any_of
from planner.formats.workflows.wording import alternatives, label
from planner.formats.workflows.yaml_tree import Node, read_yaml
from planner.limits import Limits

_KEYS = [
    re.compile(r"^ *+[\"']?workflows?[\"']? *: *+(#|\{|$)", re.MULTILINE),
    re.compile(r"\b(transitions|places)[\"']? *:"),
]
_ROLE_CHECK = re.compile(r"""(?:is_granted|has_role)\(\s*["']ROLE_(\w+)["']\s*\)""")
_TECHNICAL_PROPERTIES = ("", "marking", "currentPlace", "currentPlaces", "place", "places")


def recognizes(content: str) -> bool:
    return all(key.search(content) for key in _KEYS)


def read(text: Text, limits: Limits) -> Workflows:
    found = Workflows(text.name)
    for document in read_yaml(text.content, limits):
        for key, section in [("", document), *document.entries.items()]:
            workflows = section["workflows"].entries or section["workflow"].entries
            if key.startswith("when@") and section["framework"]["workflows"].entries:
                found.warn(f"the workflows under {key[:200]!r} were left out", section.line)
            if "workflows" in workflows and "transitions" not in workflows["workflows"].entries:
                workflows = workflows["workflows"].entries
            found.machines += [
                _machine(name, node, found) for name, node in workflows.items() if node.entries
            ]
    return found


def class_words(reference: str) -> str:
    """A class as a name: Order for `App\\Entity\\OrderInterface` or `%app.order.class%`."""
    name = re.split(r"[\\.]", reference.strip("%").removesuffix(".class"))[-1]
    name = name.removesuffix("Interface") or name
    return name[:1].upper() + name[1:]


def _machine(name: str, node: Node, found: Workflows) -> Machine:
    store = node["marking_store"]
    kind = node["type"].text or store["type"].text
    is_net = kind in ("workflow", "multiple_state")
    places = {place: _title(each) for place, each in node["places"].named() if place}
    transitions = []
    for key, each in node["transitions"].named():
        sources, targets = _places(each["from"], found), _places(each["to"], found)
        if sources and targets:
            ends = ((sources,), (targets,)) if is_net else (any_of(sources), any_of(targets))
            transitions.append(_transition(each["name"].text or key, each, *ends))
        else:
            found.warn(f"the transition {key[:200]!r} lacks 'from' or 'to'", each.line)
    initial = tuple(node["initial_marking"].texts or node["initial_place"].texts or [*places][:1])
    forks = len(initial) > 1 or any(len(each.targets[0]) > 1 for each in transitions)
    if not forks and (joins := [each for each in transitions if len(each.sources[0]) > 1]):
        cause = "needs all of its places at once, which never happens; is it a 'state_machine'?"
        found.warnings.append(f"In '{label(name)}', '{label(joins[0].name)}' {cause}")
    variable = [*store["property"].texts, *store["arguments"].texts, ""][0]
    return Machine(
        name,
        tuple(transitions),
        tuple(places),
        initial if is_net else initial[:1],
        subject=class_words([*node["supports"].texts, ""][0]),
        variable="status" if variable in _TECHNICAL_PROPERTIES else variable,
        labels=places,
    )


def _places(node: Node, found: Workflows) -> Marking:
    arcs = node.items or [node]
    if heavy := [arc for arc in arcs if arc["weight"].text not in ("", "1")]:
        found.warn("a place holds one token at most, so this weight was read as 1", heavy[0].line)
    return tuple(dict.fromkeys(filter(None, (arc.text or arc["place"].text for arc in arcs))))


def _transition(
    name: str, node: Node, sources: tuple[Marking, ...], targets: tuple[Marking, ...]
) -> Transition:
    guard, metadata = node["guard"].text, node["metadata"]
    roles = [*metadata["role"].texts, *metadata["roles"].texts]
    if not roles and not re.search(r"\bnot\b|!", guard):
        checked = _ROLE_CHECK.findall(guard)
        is_conjunction = len(checked) > 1 and re.search(r"\band\b|&&", guard)
        roles = [] if is_conjunction else [f"ROLE_{role}" for role in checked]
    words = (label(role[5:].lower()) if role.startswith("ROLE_") else role for role in roles)
    code = (f"Only if {guard}",) if guard else ()
    note = metadata["description"].text
    return Transition(_title(node) or name, sources, targets, alternatives(words), note, code)


def _title(node: Node) -> str:
    """The label in the metadata, unless that is only a key into the translations."""
    text = node["metadata"]["label"].text or node["metadata"]["title"].text
    return "" if re.fullmatch(r"\w+(\.\w+)+", text) else text
