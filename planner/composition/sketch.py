"""A copy of a process that the composer may change, with a step at each place to be planned."""

from planner.bpmn import Case, cases_to_bpmn
from planner.budget import Budget
from planner.conformance.diagram import Flow, Fragment, Kind, Node, read_diagram
from planner.conformance.gates import extents_of
from planner.conformance.implied import add_implied
from planner.conformance.meaning import Meanings
from planner.conformance.paths import in_order
from planner.errors import InputError
from planner.formula import And
from planner.limits import Limits
from planner.model import Model
from planner.request import Request
from planner.words import formula_words

_STEPS = (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS)


class Sketch:
    """`requests` has the steps that are not composed, and `invalid` those that misfit the model."""

    def __init__(self, model: Model, xml: str, limits: Limits, budget: Budget) -> None:
        self.model = model
        self.diagram = read_diagram(xml, limits.nesting)
        self.requests: dict[Node, Request] = {}
        self.invalid: dict[Node, InputError] = {}
        self._limits = limits
        self._budget = budget
        add_implied(self.diagram)
        for node in self.diagram.nodes():
            is_open = node.kind in _STEPS and not (node.children or node.sam.get("action"))
            if is_open and node.sam.get("goal", "").strip():
                self._read(node)

    def meanings(self) -> Meanings:
        """From here on, a step without a name is called after its goal."""
        for step, request in self.requests.items():
            if request.goal and not step.name:
                step.name = formula_words(self.model, And(request.goal))
        return self._meanings()

    def _meanings(self) -> Meanings:
        return Meanings(self.model, self.diagram, self._budget, self._limits)

    def in_order(self) -> list[Node]:
        """All nodes as a reader meets them: pool by pool, and those that no run reaches last."""
        found, pending = [], self.diagram.processes[::-1]
        while pending:
            found.append(node := pending.pop())
            pending += reversed(dict.fromkeys([*in_order(node), *node.children]))
        return found

    def open(self, element: str, request: Request | None) -> Node:
        """The step for an element: itself, a folded fragment, or a new one on a flow."""
        step = self._step_for(element)
        if request is None:
            self._read(step)
        else:
            self.invalid.pop(step, None)
            self.requests[step] = request
            step.sam |= request.attributes
        return step

    def draw_in(self, step: Node, cases: list[Case]) -> None:
        """Turn the step into a sub-process that holds the plan."""
        (plan,) = read_diagram(cases_to_bpmn(self.model, cases, lanes=False)).processes
        for node in plan.descendants():
            node.id = f"{step.id} {node.id}"
        for node in plan.children:
            node.parent = step
        step.kind, step.children = Kind.SUB_PROCESS, plan.children
        add_implied(self.diagram)

    def _read(self, step: Node) -> None:
        try:
            self.requests[step] = Request.written_on(self.model, step.sam)
        except InputError as error:
            self.invalid[step] = error

    def _step_for(self, element: str) -> Node:
        for node in self.diagram.nodes() if element else ():
            if node.id == element and node.kind in _STEPS and not node.sam.get("action"):
                self._empty(node)
                return node
            for flow in node.outgoing:
                if flow.id == element:
                    return self._insert(flow)
            for fragment in node.fragments:
                if fragment.id == element:
                    return self._fold(node, fragment)
        raise InputError(f"the process has no step, flow or fragment '{element[:200]}' to compose")

    def _empty(self, step: Node) -> None:
        """Messages to and from what it held become its own."""
        inside = set(step.descendants())
        for node in inside:
            self.requests.pop(node, None)
            self.invalid.pop(node, None)
        step.children, step.fragments = [], []
        self.diagram.redirect_messages(inside, step)

    def _insert(self, flow: Flow) -> Node:
        step = _new(flow.target.parent, Node(flow.id, Kind.TASK))
        Flow("", step, flow.target).connect()
        _lead(flow, step)
        return step

    def _fold(self, scope: Node, fragment: Fragment) -> Node:
        """Its nodes stay in the copy, but no flow leads to them any more."""
        extent = extents_of(scope, in_order(scope), self._meanings())[fragment]
        scope.fragments.remove(fragment)
        step = last = _new(scope, Node(fragment.id, Kind.TASK, fragment.name, dict(fragment.sam)))
        if extent.exits[1:]:
            Flow("", step, last := _new(scope, Node("", Kind.XOR))).connect()
        for flow in extent.entries:
            _lead(flow, step)
        for flow in extent.exits:
            flow.target.incoming.remove(flow)
            flow.source.outgoing.remove(flow)
            Flow(flow.id, last, flow.target).connect()
        parts = {node for node in extent.nodes if node.sam.get("partOf") == fragment.id}
        self.diagram.redirect_messages(parts, step)
        return step


def _new(scope: Node | None, node: Node) -> Node:
    assert scope
    node.parent = scope
    scope.children.append(node)
    return node


def _lead(flow: Flow, target: Node) -> None:
    flow.target.incoming.remove(flow)
    flow.target = target
    target.incoming.append(flow)
