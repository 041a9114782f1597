"""SpiffWorkflow, with Python for expressions. It needs only the library's plain `BpmnParser`.

Each branch has its own copy of the data, and a join merges them in no useful order. So a status
variable holds all its values so far, numbered from 1: dictionaries merge key by key, and the last
value is the present one. Data objects would be shared, but the parser of version 3.2 never returns
if one is used two sub-processes deep.
"""

import ast
from collections import Counter
from collections.abc import Sequence

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document, id_of
from planner.bpmn.convert.engines.engine import OUTCOME, Effects, Engine, Work, change_type
from planner.bpmn.importing.tree import parent_of
from planner.bpmn.vocabulary import BPMN, Element

_WAITING = v.tags("task userTask manualTask")
_STAYING_CANCELLED = _WAITING | v.tags("scriptTask exclusiveGateway endEvent")
_FLOW_ELEMENTS = v.FLOW_NODES | v.DATA | v.tags("sequenceFlow dataObject")


class Spiff(Engine):
    title = "SpiffWorkflow"
    language = "Python"
    true, false = "True", "False"
    recorder = "scriptTask"
    shares_variables = False
    interrupts_by_event = False
    joins_in_loops = False
    lacks = frozenset(["complexGateway", "compensateEventDefinition", "linkEventDefinition"])

    def has(self, variable: str, value: str) -> str:
        return f"{variable}[str(len({variable}))] == {value!r}"

    def among(self, variable: str, numbers: Sequence[int]) -> str:
        return f"{variable} in {list(numbers)}"

    def condition(self, expression: str) -> str:
        return expression

    def read_condition(self, text: str) -> str | None:
        try:
            return ast.unparse(ast.parse(text, mode="eval"))
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return None

    def choose_type(self, task: Element, work: Work) -> None:
        runs = task.tag in v.tags("receiveTask callActivity") or task.findtext(f"{BPMN}script")
        if task.tag not in _WAITING and (work.is_action or not runs):
            change_type(task, "task")

    def describe(self, document: Document, task: Element, work: Work) -> None:
        """The engine knows roles only as lanes, so a task that is in none gets an undrawn one."""
        if not work.role or document.lanes_of(id_of(task)):
            return
        scope = parent_of(task)
        if (lanes := scope.find(f"{BPMN}laneSet")) is None:
            lanes = document.tree.create(f"{BPMN}laneSet", f"{id_of(scope)}_lanes")
            v.children(scope, _FLOW_ELEMENTS)[0].addprevious(lanes)
        lane = next((each for each in lanes if each.get("name") == work.role), None)
        if lane is None:
            lanes.append(lane := document.tree.create(v.LANE, "Lane", name=work.role))
        (entry := etree.Element(f"{BPMN}flowNodeRef")).text = id_of(task)
        lane.insert(len(lane) - len(lane.findall(f"{BPMN}childLaneSet")), entry)

    def records_on(self, task: Element) -> bool:
        return False

    def record(self, document: Document, node: Element, effects: Effects) -> None:
        lines = []
        if effects.outcome_as:
            lines.append(f"{effects.outcome_as} = {OUTCOME if effects.asks else 0}")
        for name, giving in effects.by_variable():
            earlier = "'1'" if effects.declares else f"**{name}, str(len({name}) + 1)"
            for value, outcomes in giving.items():
                test = (
                    "" if effects.is_certain(outcomes) else f"if {self.among(OUTCOME, outcomes)}: "
                )
                lines.append(f"{test}{name} = {{{earlier}: {value!r}}}")
        etree.SubElement(node, f"{BPMN}script").text = "\n".join(lines)

    def finish(self, document: Document) -> None:
        """After an error, the engine first completes the activity and then cancels what follows.

        A sub-process or a join that follows would come back to life, so an event goes between.
        """
        super().finish(document)
        _simplify_idle_gateways(document)
        caught = document.root.iterfind(f".//{v.BOUNDARY}[{BPMN}errorEventDefinition]")
        hosts = {event.get("attachedToRef") for event in caught}
        for flow in list(document.root.iter(v.FLOW)):
            target = document[flow.attrib["targetRef"]]
            is_safe = target.tag in _STAYING_CANCELLED or id_of(target) in hosts
            if flow.get("sourceRef") in hosts and not is_safe:
                document.insert_on(flow, "intermediateThrowEvent")


def _simplify_idle_gateways(document: Document) -> None:
    """A parallel gateway that neither splits nor joins can crash the engine in a loop."""
    flows = list(document.root.iter(v.FLOW))
    counts = Counter((end, flow.get(end)) for flow in flows for end in ("sourceRef", "targetRef"))
    for gateway in document.root.findall(f".//{BPMN}parallelGateway"):
        if counts["sourceRef", id_of(gateway)] == counts["targetRef", id_of(gateway)] == 1:
            gateway.tag = f"{BPMN}exclusiveGateway"
