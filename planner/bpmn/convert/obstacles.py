"""What will not run as it is drawn, in words for the one who drew it."""

from collections.abc import Iterator
from dataclasses import dataclass

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document
from planner.bpmn.convert.engines import Engine
from planner.bpmn.convert.reading import Reading
from planner.bpmn.convert.repeated_joins import is_repeated_join
from planner.bpmn.vocabulary import BPMN, Element
from planner.conformance import Report
from planner.conformance.diagram import Kind, Node
from planner.conformance.outcomes import error_handlers
from planner.conformance.wording import sentence, title

_FEATURES = {
    "complexGateway": "a complex gateway",
    "adHocSubProcess": "an ad hoc sub-process",
    "transaction": "a transaction",
    "standardLoopCharacteristics": "a step with a loop marker",
    "compensateEventDefinition": "a compensation event",
    "cancelEventDefinition": "a cancel event",
    "conditionalEventDefinition": "a conditional event",
    "linkEventDefinition": "a link event",
}
"""By the tag of an element or of its child: those that some engine lacks."""
_SETTINGS = {
    "timerEventDefinition": "a time",
    "messageEventDefinition": "a message",
    "receiveTask": "a message",
    "signalEventDefinition": "a signal",
    "escalationEventDefinition": "an escalation code",
    "conditionalEventDefinition": "a condition",
    "standardLoopCharacteristics": "a condition for its loop",
    "multiInstanceLoopCharacteristics": "a list of items",
    "callActivity": "a process to call",
}
"""What such an element needs, which samweb cannot know, and does not translate."""


@dataclass(frozen=True)
class Obstacle:
    """Something at an element that an engine will refuse, skip, or need more for."""

    element: str
    message: str


def obstacle(node: Node, message: str) -> Obstacle:
    return Obstacle(node.id, sentence(message))


def check_obstacles(report: Report) -> Iterator[Obstacle]:
    """An engine tests no precondition, so it would run into each problem that the check finds."""
    for problem in report.problems:
        yield Obstacle(problem.element, problem.message)
    if not report.complete:
        yield Obstacle("", "The check did not follow every run, so there may be more problems.")


def element_obstacles(reading: Reading, document: Document, engine: Engine) -> Iterator[Obstacle]:
    if not any(each.kind is not Kind.PROCESS for each in reading.nodes):
        yield Obstacle("", "The diagram has no steps.")
    for node in reading.nodes:
        if node.kind is not Kind.PROCESS:
            for message in _of_element(document[node.id], engine):
                yield obstacle(node, f"{title(node)} {message}")
        for message in _of_node(node, reading, engine):
            yield obstacle(node, f"{title(node)} {message}")
    if reading.diagram.messages and len(reading.diagram.processes) > 1:
        yield Obstacle(
            reading.diagram.messages[0].id,
            "Each pool runs as a process of its own. The engine does not follow message flows.",
        )


def _of_element(element: Element, engine: Engine) -> Iterator[str]:
    parts = [element, *(each for each in element.iterchildren(f"{BPMN}*") if _describes(each))]
    for tag in map(v.local_name, parts):
        if tag in engine.lacks:
            yield f"is {_FEATURES[tag]}, which {engine.title} does not run."
        elif tag in _SETTINGS:
            yield f"needs {_SETTINGS[tag]}. Set or check that in a modeler for {engine.title}."


def _describes(child: Element) -> bool:
    return child.tag not in v.FLOW_NODES


def _of_node(node: Node, reading: Reading, engine: Engine) -> Iterator[str]:
    meaning = reading.meanings[node]
    if meaning.goal and not node.children and node.kind is not Kind.PROCESS:
        yield "is not composed yet. It runs as one task, which is trusted to reach its goal."
    if node.kind is Kind.EVENT_SUB_PROCESS and not engine.interrupts_by_event:
        yield f"is an event sub-process, which interrupts nothing in {engine.title}."
    if not engine.joins_in_loops and is_repeated_join(node):
        yield f"may not wait for all branches in {engine.title}. Put them in a sub-process."
    plain_starts = [each for each in node.children if each.kind is Kind.START and not each.trigger]
    if plain_starts[1:]:
        yield "has several start events without a trigger. An engine needs a single one."
    throws = reading.throwing(node) or (node.kind is Kind.END and node.trigger == "error")
    if throws and error_handlers(node, "error", node.code)[1:]:
        yield "has several handlers for one failure. Only the first is used."
