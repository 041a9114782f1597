"""The control flow of a BPMN document, with our attributes. Drawings and data are left out."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from planner.bpmn.importing import parse
from planner.bpmn.vocabulary import (
    BPMN,
    EXTENSIONS,
    FRAGMENT,
    SAM,
    TASKS,
    Element,
    local_name,
    referenced_id,
)
from planner.limits import Limits


class Kind(Enum):
    PROCESS = auto()
    SUB_PROCESS = auto()
    EVENT_SUB_PROCESS = auto()
    AD_HOC = auto()
    CALL = auto()
    TASK = auto()
    START = auto()
    END = auto()
    CATCH = auto()
    THROW = auto()
    BOUNDARY = auto()
    XOR = auto()
    AND = auto()
    OR = auto()
    COMPLEX = auto()


_ENDS = ("sourceRef", "targetRef")
_KINDS = {
    **{local_name(tag): Kind.TASK for tag in TASKS},
    "subProcess": Kind.SUB_PROCESS,
    "transaction": Kind.SUB_PROCESS,
    "adHocSubProcess": Kind.AD_HOC,
    "callActivity": Kind.CALL,
    "startEvent": Kind.START,
    "endEvent": Kind.END,
    "intermediateCatchEvent": Kind.CATCH,
    "intermediateThrowEvent": Kind.THROW,
    "boundaryEvent": Kind.BOUNDARY,
    "exclusiveGateway": Kind.XOR,
    "eventBasedGateway": Kind.XOR,
    "parallelGateway": Kind.AND,
    "inclusiveGateway": Kind.OR,
    "complexGateway": Kind.COMPLEX,
}


@dataclass(eq=False, repr=False)
class Fragment:
    """The request that some flow nodes of one process or sub-process were planned for."""

    id: str
    name: str
    sam: dict[str, str]


@dataclass(eq=False, repr=False)
class Node:
    """A flow node, or a process. `trigger` is an event's kind, and `code` tells errors apart."""

    id: str
    kind: Kind
    name: str = ""
    sam: dict[str, str] = field(default_factory=dict)
    parent: "Node | None" = None
    trigger: str = ""
    code: str = ""
    interrupts: bool = True
    repeats: bool = False
    may_be_skipped: bool = False
    multi_instance: bool = False
    event_based: bool = False
    host: "Node | None" = None
    boundaries: list["Node"] = field(default_factory=list)
    children: list["Node"] = field(default_factory=list)
    fragments: list[Fragment] = field(default_factory=list)
    incoming: list["Flow"] = field(default_factory=list)
    outgoing: list["Flow"] = field(default_factory=list)

    @property
    def process(self) -> "Node":
        *_, outermost = self.outwards()
        return outermost

    def descendants(self) -> Iterator["Node"]:
        pending = self.children[::-1]
        while pending:
            yield (node := pending.pop())
            pending += node.children[::-1]

    def outwards(self) -> Iterator["Node"]:
        """This node, then the sub-processes and the process around it."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent


@dataclass(eq=False, repr=False)
class Flow:
    """A sequence flow. One that BPMN only implies, as between link events, has no id."""

    id: str
    source: Node
    target: Node
    conditional: bool = False
    default: bool = False
    outcomes: tuple[str, ...] = ()
    when: str = ""
    name: str = ""

    def connect(self) -> None:
        self.source.outgoing.append(self)
        self.target.incoming.append(self)


@dataclass(frozen=True)
class Message:
    """A message flow. An end at a pool's border is its process, or None if the pool is empty."""

    id: str
    source: Node | None
    target: Node | None


@dataclass(frozen=True)
class Diagram:
    """The processes of a document.

    `in_touch` has those that call, are called, or exchange messages with another.
    """

    processes: list[Node]
    messages: list[Message]
    in_touch: set[Node]

    def redirect_messages(self, old: Container[Node | None], new: Node) -> None:
        """The messages of some nodes become those of the one that replaces them."""
        self.messages[:] = [
            Message(each.id, *(new if end in old else end for end in (each.source, each.target)))
            for each in self.messages
        ]

    def nodes(self) -> Iterator[Node]:
        for process in self.processes:
            yield process
            yield from process.descendants()


def read_diagram(xml: str, nesting: int = Limits.nesting) -> Diagram:
    root = parse(xml, nesting)
    processes = []
    for element in root.iterchildren(f"{BPMN}process"):
        processes.append(_node(element, Kind.PROCESS, None))
        _fill(processes[-1], element)
    return _with_contacts(root, processes)


def _fill(scope: Node, element: Element) -> None:
    sources = {}
    for child in element.iterchildren(f"{BPMN}*"):
        if kind := _KINDS.get(local_name(child)):
            node = _node(child, kind, scope)
            sources[node] = child
            if kind in (Kind.SUB_PROCESS, Kind.AD_HOC):
                _fill(node, child)
    scope.children = list(sources)
    scope.fragments = [
        Fragment(each.get("id", ""), _name(each), dict(each.items()) | _sam(each))
        for each in element.iterfind(f"{EXTENSIONS}/{FRAGMENT}")
    ]
    nodes = {node.id: node for node in sources if node.id}
    for node, source in sources.items():
        if node.kind is Kind.BOUNDARY and (host := nodes.get(_reference(source, "attachedToRef"))):
            node.host = host
            host.boundaries.append(node)
    for flow in element.iterchildren(f"{BPMN}sequenceFlow"):
        start, end = (nodes.get(_reference(flow, name)) for name in _ENDS)
        if start and end:
            id_ = flow.get("id", "")
            conditional = flow.find(f"{BPMN}conditionExpression") is not None
            outcomes = tuple(flow.get(f"{SAM}outcomes", "").split())
            default = sources[start].get("default") == id_
            when = flow.get(f"{SAM}when", "").strip()
            conditional |= bool(outcomes or when)
            Flow(id_, start, end, conditional, default, outcomes, when, _name(flow)).connect()


def _node(element: Element, kind: Kind, parent: Node | None) -> Node:
    if element.get("triggeredByEvent") in ("true", "1") and kind is Kind.SUB_PROCESS:
        kind = Kind.EVENT_SUB_PROCESS
    node = Node(element.get("id", ""), kind, _name(element), _sam(element), parent)
    node.event_based = local_name(element) == "eventBasedGateway"
    node.interrupts = element.get("cancelActivity") not in ("false", "0")
    for child in map(_resolved, element.iterchildren(f"{BPMN}*")):
        tag = local_name(child)
        if tag == "standardLoopCharacteristics":
            node.repeats = True
            node.may_be_skipped = child.get("testBefore") in ("true", "1")
        elif tag == "multiInstanceLoopCharacteristics":
            node.multi_instance = True
        elif tag.endswith("EventDefinition"):
            node.trigger = tag.removesuffix("EventDefinition")
            node.code = _reference(child, f"{node.trigger}Ref")
            if node.trigger == "link":
                node.code = child.get("name") or node.name
    return node


def _resolved(child: Element) -> Element:
    """An event may refer to a definition that stands at the top of the file."""
    if local_name(child) != "eventDefinitionRef":
        return child
    wanted, top = referenced_id((child.text or "").strip()), child.getroottree().getroot()
    return next((each for each in top.iterchildren(f"{BPMN}*") if each.get("id") == wanted), child)


def _with_contacts(root: Element, processes: list[Node]) -> Diagram:
    nodes = {node.id: node for each in processes for node in (each, *each.descendants()) if node.id}
    for pool in root.iter(f"{BPMN}participant"):
        if process := nodes.get(_reference(pool, "processRef")):
            nodes[pool.get("id", "")] = process
    messages = [
        Message(flow.get("id", ""), *(nodes.get(_reference(flow, end)) for end in _ENDS))
        for flow in root.iter(f"{BPMN}messageFlow")
    ]
    ends = [end for message in messages for end in (message.source, message.target)]
    for call in root.iter(f"{BPMN}callActivity"):
        if called := nodes.get(_reference(call, "calledElement")):
            ends += [called, nodes.get(call.get("id", ""))]
    return Diagram(processes, messages, {end.process for end in ends if end})


def _reference(element: Element, attribute: str) -> str:
    return referenced_id(element.get(attribute, ""))


def _name(element: Element) -> str:
    return " ".join(element.get("name", "").split())


def _sam(element: Element) -> dict[str, str]:
    return {key[len(SAM) :]: value for key, value in element.items() if key.startswith(SAM)}
