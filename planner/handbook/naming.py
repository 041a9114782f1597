"""What a handbook calls steps, events, branches and performers."""

from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.meaning import Meanings
from planner.conformance.paths import before
from planner.handbook.details import Details
from planner.handbook.document import Link
from planner.handbook.outline import ACTIVITIES, CHOICES, Item, Outline
from planner.words import action_words, formula_words, object_words

OTHERWISE = "Otherwise"
_KINDS = {
    "userTask": "Step for a person",
    "manualTask": "Manual step",
    "serviceTask": "Automatic step",
    "scriptTask": "Automatic step",
    "businessRuleTask": "Business rule",
    "sendTask": "Step that sends",
    "receiveTask": "Step that receives",
    "callActivity": "Call of another process",
    "intermediateCatchEvent": "Event to wait for",
    "intermediateThrowEvent": "Event",
}
_TRIGGERS = {
    "error": "Fails",
    "timer": "Time is up",
    "message": "Message",
    "signal": "Signal",
    "conditional": "Condition holds",
    "escalation": "Escalation",
    "cancel": "Cancelled",
    "compensate": "Undo",
}


class Naming:
    def __init__(self, outline: Outline, meanings: Meanings, details: Details) -> None:
        self.outline, self.meanings, self.details = outline, meanings, details

    def name(self, item: Item) -> str:
        element = item.element
        if isinstance(element, Fragment):
            return element.name or "Composed steps"
        if element.kind is Kind.PROCESS:
            return self.details.pool(element.id) or element.name
        if element.kind in CHOICES:
            unnamed = "Whichever happens first" if element.event_based else "Decision"
            return element.name or (unnamed if item.number else "")
        if element.kind not in ACTIVITIES:
            return self.event(element)
        action = self.meanings[element].action
        own = element.name.removesuffix(f" ({self.object(item)})")
        return own or (action_words(action) if action else "Unnamed step")

    def object(self, item: Item) -> str:
        """The business object that a task works on, if it performs an action."""
        action = self.meanings[item.element].action
        return object_words(self.meanings.model.object(action.object)) if action else ""

    def name_with_object(self, item: Item) -> str:
        name, owner = self.name(item), self.object(item)
        return name if owner.casefold() in name.casefold() else f"{name} ({owner})"

    def title(self, item: Item) -> str:
        """Its name. That of a handler, such as "Correct the data", also says whose it is."""
        hosts = [self.outline[event.host] for event in self.triggers(item) if event.host]
        if len(hosts) != 1 or hosts[0] is item:
            return self.name_with_object(item)
        return f"{self.name_with_object(item)}, for “{self.name(hosts[0])}”"

    def link(self, node: Node) -> Link:
        return Link(self.outline[node].number, self.name(self.outline[node]))

    def triggers(self, item: Item) -> list[Node]:
        """The boundary events that a step handles, if nothing else leads to it."""
        sources = before(item.element) if isinstance(item.element, Node) else []
        return sources if item.number and all(each.host for each in sources) else []

    def kind(self, item: Item) -> str:
        element = item.element
        if "phase" in element.sam:
            return "Phase"
        if isinstance(element, Fragment) or item.children:
            return "Composed step" if "goal" in element.sam else "Sub-process"
        if element.kind in CHOICES:
            return "Decision"
        return _KINDS.get(self.details.tag(element.id), "Step")

    def event(self, node: Node) -> str:
        name = node.name or _TRIGGERS.get(node.trigger, "")
        condition = self.details.condition(node.id)
        return f"{name} ({condition})" if condition else name

    def branch(self, flow: Flow) -> str:
        """When a flow is taken, or nothing if the diagram does not say."""
        if condition := self._condition(flow):
            return condition
        others = [each for each in flow.source.outgoing if each is not flow]
        is_rest = others and all(map(self._condition, others)) and flow.source.kind is Kind.XOR
        return OTHERWISE if flow.default or is_rest or any(each.when for each in others) else ""

    def _condition(self, flow: Flow) -> str:
        if (formula := self.meanings.when.get(flow)) is not None:
            return formula_words(self.meanings.model, formula)
        if flow.source.event_based:
            return flow.name or self.name(self.outline[flow.target])
        return flow.name or ("" if flow.outcomes else self.details.condition(flow.id))

    def performers(self, item: Item) -> list[str]:
        """Of a step that has steps, those of all of them."""
        if not item.steps:
            return [performer] if (performer := self._performer(item)) else []
        return list(dict.fromkeys(each for step in item.steps for each in self.performers(step)))

    def role(self, node: Node) -> str:
        action = self.meanings[node].action
        return (action.role if action else "") or node.sam.get("role", "")

    def _performer(self, item: Item) -> str:
        """The model's role, unless the user moved the task to another role's lane; or its lane."""
        if not item.nodes:
            return ""
        node = item.nodes[0]
        role, lane_role = self.role(node), self.details.lane_role(node.id)
        if role and not lane_role:
            return role
        lanes = (self.details.lane(each.id) for each in node.outwards())
        return next(filter(None, lanes), "") or self.details.pool(node.process.id)
