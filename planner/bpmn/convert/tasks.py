"""Steps as the engine's tasks. One that needs more than a task can do becomes a sub-process."""

from itertools import pairwise

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.branching import Branching
from planner.bpmn.convert.document import Document, add_documentation
from planner.bpmn.convert.engines import OUTCOME, Effects, Engine, Work
from planner.bpmn.convert.failures import Failures, set_error
from planner.bpmn.convert.reading import Reading
from planner.bpmn.convert.statuses import StatusVariables
from planner.bpmn.vocabulary import SAM, Element
from planner.conformance.diagram import Kind, Node
from planner.words import outcome_words

_UNASSIGNED = "Unassigned"


class Tasks:
    def __init__(
        self,
        reading: Reading,
        document: Document,
        engine: Engine,
        statuses: StatusVariables,
        branching: Branching,
        failures: Failures,
    ) -> None:
        self._reading = reading
        self._document = document
        self._engine = engine
        self._statuses = statuses
        self._branching = branching
        self._failures = failures

    def write(self) -> None:
        steps = [node for node in self._reading.nodes if node.kind in (Kind.TASK, Kind.CALL)]
        # Wrapping takes a task out of its lanes, so the roles are read first.
        for node, work in [(node, self._work(node)) for node in steps]:
            self._write_step(node, work)
        self._document.lead_to_wrappers()

    def _work(self, node: Node) -> Work:
        action = self._reading.meanings[node].action
        role = (action and action.role) or node.sam.get("role") or self._lane_role(node)
        return Work(" ".join(role.split()), is_action="action" in node.sam)

    def _lane_role(self, node: Node) -> str:
        """The name of the nearest lane around the step, unless that stands for no role."""
        for each in node.outwards():
            for lane in self._document.lanes_of(each.id)[-1:]:
                name = lane.get("name", "")
                return lane.get(f"{SAM}role") or ("" if name == _UNASSIGNED else name)
        return ""

    def _write_step(self, node: Node, work: Work) -> None:
        document, engine, task = self._document, self._engine, self._document[node.id]
        asks = self._ask_for_outcome(node)
        variable = self._branching.variables.get(node, "")
        throws = node in self._failures.thrown
        if throws and not variable:
            shared = engine.shares_variables
            variable = document.new_variable(OUTCOME, node.id) if shared else OUTCOME
        effects = Effects(
            self._statuses.left_by(node),
            outcome_as="" if variable == OUTCOME else variable,
            asks=asks,
        )
        engine.choose_type(task, work)
        apart = bool(effects) and not engine.records_on(task)
        wrapper = document.wrap(task) if apart or throws else None
        engine.describe(document, task, work)
        row = [task]
        if apart:
            row.append(document.add_beside(task, engine.recorder, "record", "Record the result"))
        if effects:
            engine.record(document, row[-1], effects)
        if wrapper is not None:
            self._fill(wrapper, row, node, variable)

    def _ask_for_outcome(self, node: Node) -> bool:
        """Add the outcomes to the task's description, and say whether there is a choice."""
        action = self._reading.meanings[node].action
        if not action or action.deterministic:
            return self._reading.meanings[node].lost
        lines = [
            f"{number}: {outcome_words(self._reading.model, outcome, action.object)}"
            for number, outcome in enumerate(action.outcomes)
        ]
        heading = f"Set “{OUTCOME}” to one of:"
        add_documentation(self._document[node.id], "\n".join([heading, *lines]))
        return True

    def _fill(self, wrapper: Element, row: list[Element], node: Node, variable: str) -> None:
        document, engine, task = self._document, self._engine, row[0]
        action, failing = self._reading.meanings[node].action, self._reading.throwing(node)
        surviving = [n for n in range(len(action.outcomes) if action else 1) if n not in failing]
        row.insert(0, document.add_beside(task, "startEvent", "start"))
        failed = None
        if failing:
            failed = document.add_beside(task, "endEvent", "failed", "Failed")
            set_error(failed, self._failures.thrown[node])
        if failing and surviving:
            row.append(document.add_beside(task, "exclusiveGateway", "result"))
        if failed is not None and not surviving:
            row, failed = [*row, failed], None
        else:
            row.append(document.add_beside(task, "endEvent", "done", "Done"))
        flows = [document.connect(*pair) for pair in pairwise(row)]
        if failed is not None:
            ways = {flows[-1]: surviving, document.connect(row[-2], failed): failing}
            for flow, numbers in ways.items():
                document.set_condition(flow, engine.condition(engine.among(variable, numbers)))
        for each in v.children(wrapper, v.FLOW_NODES):
            each.attrib.pop(v.PART_OF, None)
        document.drawing.fill(wrapper, row, failed)
