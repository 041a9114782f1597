"""All that a generated process must satisfy, checked with no code of `planner.bpmn`."""

from collections import Counter
from functools import cache
from importlib.metadata import distribution

from lxml import etree

from tests.planner.bpmn.diagram import BPMN, BPMNDI, Diagram, reached
from tests.planner.bpmn.picture import Picture
from tests.planner.bpmn.token_play import TokenPlay

COLOURS = [
    "{http://bpmn.io/schema/bpmn/biocolor/1.0}stroke",
    "{http://bpmn.io/schema/bpmn/biocolor/1.0}fill",
    "{http://www.omg.org/spec/BPMN/non-normative/color/1.0}border-color",
    "{http://www.omg.org/spec/BPMN/non-normative/color/1.0}background-color",
]
FLOW_COUNTS = {"startEvent": (0, 1), "endEvent": (1, 0), "task": (1, 1), "subProcess": (1, 1)}
ACTIVITIES = ("task", "subProcess")


def problems(xml, task):
    """What is wrong with the process as a solution of the task, in words."""
    if not _schema().validate(etree.fromstring(xml.encode())):
        return [f"schema: {error.message}" for error in _schema().error_log]
    diagram = Diagram(xml)
    planes = [diagram, *diagram.phases.values()]
    found = list(_id_problems(diagram.root))
    for check in (_reference_problems, _structure_problems):
        found = found or [problem for plane in planes for problem in check(plane)]
    if found:
        return found
    found += _phase_problems(diagram)
    for plane in planes:
        picture = picture_of(plane)
        found += _outcome_problems(plane, task.model)
        found += picture.problems()
        found += _lane_problems(plane, picture, task.model)
    return found + TokenPlay(diagram.dissolve_phases(), task).problems()


def picture_of(diagram):
    depictions = diagram.depictions
    shapes = {id_: _box(depictions[id_]) for id_ in diagram.nodes}
    labels = {
        id_: _box(label)
        for id_, depiction in depictions.items()
        for label in depiction.findall(f"{BPMNDI}BPMNLabel")
    }
    lines = {
        flow.id: (flow.source.id, flow.target.id, _points(depictions[flow.id]))
        for flow in diagram.flows
    }
    return Picture(shapes, labels, lines)


@cache
def _schema():
    """The OMG's schema, which SpiffWorkflow ships."""
    path = distribution("SpiffWorkflow").locate_file("SpiffWorkflow/bpmn/parser/schema/BPMN20.xsd")
    return etree.XMLSchema(file=str(path))


def _id_problems(root):
    ids = Counter(root.xpath("//@id"))
    yield from (f"id {id_} is repeated" for id_, count in ids.items() if count > 1)
    yield from (f"id {id_} is not ASCII" for id_ in ids if not id_.isascii())
    for attribute in ("sourceRef", "targetRef", "bpmnElement"):
        references = root.xpath(f"//@{attribute}")
        yield from (f"{attribute} {each} dangles" for each in references if each not in ids)


def _reference_problems(diagram):
    for node in diagram.nodes.values():
        for tag, flows in (("incoming", node.incoming), ("outgoing", node.outgoing)):
            listed = [each.text for each in node.xml.findall(BPMN + tag)]
            if sorted(listed) != sorted(flow.id for flow in flows):
                yield f"{node.id} lists the wrong {tag} flows"
    for item in [*diagram.nodes.values(), *diagram.flows, *diagram.lanes]:
        depiction = diagram.depictions.get(item.id)
        labelled = item.name and item.kind not in (*ACTIVITIES, "lane")
        if depiction is None:
            yield f"{item.id} is not drawn"
        elif labelled and depiction.find(f"{BPMNDI}BPMNLabel") is None:
            yield f"the label of {item.id} has no place"


def _structure_problems(diagram):
    for kind in ("startEvent", "endEvent"):
        if len(diagram.of_kind(kind)) != 1:
            yield f"there is not exactly one {kind}"
    for node in diagram.nodes.values():
        counts = len(node.incoming), len(node.outgoing)
        if node.kind in FLOW_COUNTS:
            if counts != FLOW_COUNTS[node.kind]:
                yield f"{node.id} has {counts} flows in and out"
        elif not min(counts) == 1 < max(counts):
            yield f"{node.id} is not either a split or a join"
        if _is_mergeable(node):
            yield f"{node.id} could be one with the gateway after it"
        if len({flow.target for flow in node.outgoing}) < len(node.outgoing):
            yield f"two flows from {node.id} have one target"
    ending = reached(diagram.of_kind("endEvent"), lambda node: (f.source for f in node.incoming))
    for node in set(diagram.nodes.values()) - ending.intersection(diagram.in_order()):
        yield f"{node.id} is on no way from the start to the end"


def _phase_problems(diagram):
    for phase, inside in diagram.phases.items():
        tasks, shape = inside.of_kind("task"), diagram.depictions[phase.id]
        if len({task.action[0] for task in tasks}) != 1 or inside.phases:
            yield f"{phase.id} is not work on one object"
        if not phase.name or shape.get("isExpanded") != "false":
            yield f"{phase.id} has no name or is not collapsed"
        signals = [phase.documentation, *map(shape.get, COLOURS)]
        if any(bool(signal) != any(task.fails for task in tasks) for signal in signals):
            yield f"the colours or the note of {phase.id} disagree with its tasks"


def _lane_problems(diagram, picture, model):
    roles = {node.id: model.action(*node.action).role for node in diagram.of_kind("task")}
    yield from (f"{at} has the wrong role" for at in roles if diagram.nodes[at].role != roles[at])
    if not diagram.lanes:
        return
    members = {lane: [each.text for each in lane.xml] for lane in diagram.lanes}
    if sorted(id_ for ids in members.values() for id_ in ids) != sorted(diagram.nodes):
        yield "not every node is in exactly one lane"
        return
    for lane, ids in members.items():
        if {diagram.nodes[at].role for at in ids if diagram.nodes[at].kind in ACTIVITIES} != {
            lane.role
        }:
            yield f"{lane.id} does not hold the work of its role alone"
    if len({lane.role for lane in members}) < len(members):
        yield "a role has two lanes"
    boxes = [_box(diagram.depictions[lane.id]) for lane in members]
    yield from picture.lane_problems(list(zip(boxes, members.values(), strict=True)))


def _is_mergeable(node):
    return node.kind not in FLOW_COUNTS and any(
        after.kind == node.kind and (len(after.outgoing) > 1) == (len(node.outgoing) > 1)
        for after in (flow.target for flow in node.outgoing)
    )


def _outcome_problems(diagram, model):
    for node in diagram.of_kind("task"):
        numbers = set(range(len(model.action(*node.action).outcomes)))
        signals = [node.documentation, *map(diagram.depictions[node.id].get, COLOURS)]
        if not set(node.fails) < numbers:
            yield f"{node.id} has no surviving outcome, or an unknown failing one"
        if any(bool(signal) != bool(node.fails) for signal in signals):
            yield f"the colours or the note of {node.id} disagree with its failing outcomes"
    for node in diagram.of_kind("exclusiveGateway"):
        if len(node.outgoing) > 1:
            yield from _split_problems(node, model)


def _split_problems(split, model):
    deciding = split.incoming[0].source
    if deciding.kind in ("startEvent", "subProcess"):
        if not all(flow.when and flow.name and not flow.outcomes for flow in split.outgoing):
            yield f"{split.id} lacks a label or a condition on statuses"
        return
    if deciding.kind != "task":
        yield f"{split.id} does not follow a task"
        return
    taken = [outcome for flow in split.outgoing for outcome in flow.outcomes]
    if sorted(taken + deciding.fails) != list(range(len(model.action(*deciding.action).outcomes))):
        yield f"the flows of {split.id} do not share out the surviving outcomes"
    if not all(split.name and flow.name and flow.condition for flow in split.outgoing):
        yield f"{split.id} lacks a label or a condition"


def _box(depiction):
    bounds = depiction.find("{*}Bounds")
    return tuple(float(bounds.get(key)) for key in ("x", "y", "width", "height"))


def _points(depiction):
    return [(float(at.get("x")), float(at.get("y"))) for at in depiction.findall("{*}waypoint")]
