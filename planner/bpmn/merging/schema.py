"""What a merge must know of BPMN's schema. Everything else is merged as plain XML."""

from planner.bpmn.vocabulary import BPMN, DIAGRAM, PLANE

LANE_MEMBER = f"{BPMN}flowNodeRef"


def _tags(names: str) -> list[str]:
    return [BPMN + name for name in names.split()]


# A node's lists of flows, each with the attribute of the flow that it repeats.
FLOW_LISTS = {f"{BPMN}incoming": "targetRef", f"{BPMN}outgoing": "sourceRef"}
# These follow from flows and from the drawing, so a change in them is nobody's edit.
DERIVED = frozenset([*FLOW_LISTS, LANE_MEMBER])
ENDS = ("sourceRef", "targetRef")
# An element cannot exist without what these attributes name.
SUPPORTS = frozenset([*ENDS, "attachedToRef", "bpmnElement"])
# A parent has at most one of each, whatever its id.
SINGLE = frozenset(
    _tags(
        "extensionElements conditionExpression ioSpecification childLaneSet condition"
        " standardLoopCharacteristics multiInstanceLoopCharacteristics completionCondition"
        " loopCardinality activationCondition transformation timeDate timeDuration timeCycle"
    )
)

# Tools differ in whether they write these out.
DEFAULTS = {
    "associationDirection": "None",
    "behavior": "All",
    "cancelActivity": "true",
    "cancelRemainingInstances": "true",
    "completionQuantity": "1",
    "eventGatewayType": "Exclusive",
    "expressionLanguage": "http://www.w3.org/1999/XPath",
    "gatewayDirection": "Unspecified",
    "instantiate": "false",
    "isClosed": "false",
    "isCollection": "false",
    "isForCompensation": "false",
    "isInterrupting": "true",
    "isSequential": "false",
    "name": "",
    "parallelMultiple": "false",
    "processType": "None",
    "startQuantity": "1",
    "testBefore": "false",
    "textFormat": "text/plain",
    "triggeredByEvent": "false",
    "typeLanguage": "http://www.w3.org/2001/XMLSchema",
}

_OTHER = f"{BPMN}*"
_FIRST = "documentation extensionElements"
_ARTIFACTS = "textAnnotation association group"
_RESOURCES = "resourceRole performer humanPerformer potentialOwner"
_ORDERS = {
    f"{BPMN}definitions": [*_tags("import extension *"), DIAGRAM, *_tags("relationship")],
    f"{BPMN}collaboration": _tags(f"{_FIRST} participant messageFlow {_ARTIFACTS} *"),
    f"{BPMN}process": _tags(
        f"{_FIRST} supportedInterfaceRef ioSpecification ioBinding auditing monitoring property"
        f" laneSet * {_ARTIFACTS} {_RESOURCES} correlationSubscription supports"
    ),
    DIAGRAM: [PLANE, _OTHER],
}
_USUAL_ORDER = _tags(
    f"{_FIRST} auditing monitoring categoryValueRef incoming outgoing ioSpecification property"
    " dataInput dataOutput dataInputAssociation dataOutputAssociation inputSet outputSet"
    f" {_RESOURCES} standardLoopCharacteristics multiInstanceLoopCharacteristics laneSet"
    " partitionElement flowNodeRef sourceRef targetRef transformation loopCardinality"
    f" loopDataInputRef loopDataOutputRef inputDataItem outputDataItem * {_ARTIFACTS}"
    " completionCondition eventDefinitionRef"
)


def rank(parent: str, child: str) -> int:
    """Where the schema wants a child among its siblings."""
    order = _ORDERS.get(parent, _USUAL_ORDER)
    return order.index(child if child in order else _OTHER)


def names_an_element(name: str) -> bool:
    """Whether an attribute or element of BPMN's, by its local name, holds an id."""
    return name.endswith(("Ref", "Refs")) or name in _OTHER_REFERENCES


_OTHER_REFERENCES = frozenset(
    ["bpmnElement", "default", "labelStyle", "sourceElement", "targetElement", "source", "target"]
)
