"""The names of BPMN 2.0 and of our extension, as lxml spells them: with their namespaces."""

from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

NAMESPACES = {
    "bpmn": "http://www.omg.org/spec/BPMN/20100524/MODEL",
    "bpmndi": "http://www.omg.org/spec/BPMN/20100524/DI",
    "dc": "http://www.omg.org/spec/DD/20100524/DC",
    "di": "http://www.omg.org/spec/DD/20100524/DI",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "bioc": "http://bpmn.io/schema/bpmn/biocolor/1.0",
    "color": "http://www.omg.org/spec/BPMN/non-normative/color/1.0",
    "sam": "urn:samweb:bpmn:1",
}
BPMN, BPMNDI, DC, DI, XSI, BIOC, COLOR, SAM = (f"{{{uri}}}" for uri in NAMESPACES.values())
TARGET_NAMESPACE = "urn:samweb:processes"

DIAGRAM, PLANE, SHAPE, EDGE, LABEL = (
    f"{BPMNDI}BPMN{name}" for name in ("Diagram", "Plane", "Shape", "Edge", "Label")
)
BOUNDS, WAYPOINT = f"{DC}Bounds", f"{DI}waypoint"
DI_EXTENSION, XSI_TYPE = f"{DI}extension", f"{XSI}type"
FRAGMENT, PART_OF = f"{SAM}fragment", f"{SAM}partOf"


def tags(names: str) -> frozenset[str]:
    return frozenset(BPMN + name for name in names.split())


def local_name(named: Element | str) -> str:
    """Of an element, a tag or an attribute."""
    return (named if isinstance(named, str) else str(named.tag)).rpartition("}")[2]


def referenced_id(reference: str) -> str:
    """A reference may carry a prefix."""
    return reference.rpartition(":")[2].strip()


def children(parent: Element, among: frozenset[str]) -> list[Element]:
    return [child for child in parent if child.tag in among]


PROCESS, COLLABORATION, POOL, LANE, BOUNDARY, FLOW, MESSAGE_FLOW, ANNOTATION, EXTENSIONS = (
    BPMN + name
    for name in (
        "process",
        "collaboration",
        "participant",
        "lane",
        "boundaryEvent",
        "sequenceFlow",
        "messageFlow",
        "textAnnotation",
        "extensionElements",
    )
)
SUB_PROCESSES = tags("subProcess adHocSubProcess transaction")
CONTAINERS = SUB_PROCESSES | {PROCESS}
TASKS = tags(
    "task userTask manualTask serviceTask scriptTask sendTask receiveTask businessRuleTask"
)
ACTIVITIES = SUB_PROCESSES | TASKS | tags("callActivity")
FRAMES = tags("participant lane group")
EVENTS = tags("startEvent endEvent intermediateCatchEvent intermediateThrowEvent boundaryEvent")
GATEWAYS = tags(
    "exclusiveGateway inclusiveGateway parallelGateway eventBasedGateway complexGateway"
)
FLOW_NODES = ACTIVITIES | EVENTS | GATEWAYS
DATA = tags("dataObjectReference dataStoreReference")
ARTIFACTS = tags("textAnnotation group association")
DATA_ASSOCIATIONS = tags("dataInputAssociation dataOutputAssociation")
CONNECTIONS = DATA_ASSOCIATIONS | tags("sequenceFlow messageFlow association")
UNDRAWABLE = tags(
    """choreographyTask subChoreography callChoreography conversation subConversation
    callConversation conversationLink implicitThrowEvent"""
)
EVENT_DEFINITIONS = frozenset(
    f"{BPMN}{kind}EventDefinition"
    for kind in (
        *("cancel", "compensate", "conditional", "error", "escalation"),
        *("link", "message", "signal", "terminate", "timer"),
    )
)
EXPRESSIONS = tags(
    """activationCondition completionCondition condition conditionExpression dataPath expression
    formalExpression from loopCardinality loopCondition messagePath timeCycle timeDate timeDuration
    to transformation"""
)
TEXTS = EXPRESSIONS | tags("documentation script text")
ROOT_ELEMENTS = tags(
    """process collaboration choreography category correlationProperty dataStore endPoint error
    escalation globalBusinessRuleTask globalChoreographyTask globalConversation globalManualTask
    globalScriptTask globalTask globalUserTask interface itemDefinition message partnerEntity
    partnerRole resource signal import extension relationship"""
)
REFERENCE_TAGS = tags(
    """categoryValueRef choreographyRef correlationPropertyRef dataInputRefs dataOutputRefs
    endPointRef errorRef eventDefinitionRef flowNodeRef inMessageRef incoming innerParticipantRef
    inputSetRefs interfaceRef loopDataInputRef loopDataOutputRef messageFlowRef operationRef
    optionalInputRefs optionalOutputRefs outMessageRef outerParticipantRef outgoing outputSetRefs
    participantRef resourceRef source sourceRef supportedInterfaceRef supports target targetRef
    whileExecutingInputRefs whileExecutingOutputRefs"""
)
REFERENCE_ATTRIBUTES = frozenset(
    name
    for line in (
        "activityRef attachedToRef bpmnElement calledChoreographyRef calledCollaborationRef",
        "categoryValueRef choreographyActivityShape correlationKeyRef correlationPropertyRef",
        "dataObjectRef dataStoreRef default definitionalCollaborationRef errorRef escalationRef",
        "evaluatesToTypeRef initiatingParticipantRef inputDataRef itemRef itemSubjectRef",
        "labelStyle messageRef noneBehaviorEventRef oneBehaviorEventRef operationRef",
        "outputDataRef parameterRef partitionElementRef processRef signalRef sourceElement",
        "sourceRef targetElement targetRef type",
    )
    for name in line.split()
)
_OTHERS = tags(
    """assignment auditing categoryValue childLaneSet complexBehaviorDefinition
    conversationAssociation correlationKey correlationPropertyBinding
    correlationPropertyRetrievalExpression correlationSubscription dataInput dataObject dataOutput
    dataState definitions event extensionElements humanPerformer inputDataItem inputSet ioBinding
    ioSpecification lane laneSet messageFlowAssociation monitoring multiInstanceLoopCharacteristics
    operation outputDataItem outputSet participant participantAssociation participantMultiplicity
    partitionElement performer potentialOwner property rendering resourceAssignmentExpression
    resourceParameter resourceParameterBinding resourceRole standardLoopCharacteristics"""
)
DEPICTIONS = frozenset(
    (DIAGRAM, PLANE, SHAPE, EDGE, LABEL, BOUNDS, WAYPOINT, f"{BPMNDI}BPMNLabelStyle", f"{DC}Font")
)
KNOWN = frozenset[str]().union(
    *(FLOW_NODES, DATA, ARTIFACTS, CONNECTIONS, UNDRAWABLE, EVENT_DEFINITIONS, TEXTS),
    *(ROOT_ELEMENTS, REFERENCE_TAGS, DEPICTIONS, _OTHERS, {DI_EXTENSION}),
)
