"""A BPMN process as a graph, before it is drawn."""

from collections import Counter
from dataclasses import dataclass, replace
from enum import StrEnum

from planner.bpmn.generate.blocks import Step
from planner.formula import Formula


class Kind(StrEnum):
    """The kinds of element, by their XML tags."""

    START = "startEvent"
    END = "endEvent"
    TASK = "task"
    PHASE = "subProcess"
    XOR = "exclusiveGateway"
    PARALLEL = "parallelGateway"


_ID_PREFIXES = {
    Kind.START: "Start",
    Kind.END: "End",
    Kind.TASK: "Task",
    Kind.PHASE: "Phase",
    Kind.XOR: "Gateway",
    Kind.PARALLEL: "Gateway",
}


@dataclass(frozen=True, slots=True)
class Element:
    """A task, phase, gateway or event."""

    id: str
    kind: Kind
    name: str = ""
    documentation: str = ""
    step: Step | None = None
    content: "Process | None" = None
    """The process inside a phase."""

    @property
    def steps(self) -> list[Step]:
        """Its own step, or those inside it."""
        inside = self.content.elements if self.content else [self]
        return [each.step for each in inside if each.step]

    @property
    def role(self) -> str:
        """For a phase, the role that performs most of its steps."""
        if not self.content:
            return self.step.action.role if self.step else ""
        roles = Counter(step.action.role for step in self.steps if step.action.role)
        return max(roles, key=roles.__getitem__, default="")


@dataclass(frozen=True, slots=True)
class Branch:
    """What a flow out of an XOR split stands for: the `numbers` of outcomes, or of cases."""

    name: str
    documentation: str = ""
    numbers: tuple[int, ...] = ()
    when: Formula | None = None
    """For cases, the statuses in which one of them applies."""


@dataclass(frozen=True, slots=True)
class Flow:
    id: str
    source: str
    target: str
    branch: Branch | None


class Process:
    """A process, or the inside of a phase. All in one document number their ids together."""

    def __init__(self, around: "Process | None" = None) -> None:
        self.elements: list[Element] = []
        self.flows: list[Flow] = []
        self._counts: Counter[str] = around._counts if around else Counter()

    def add(
        self,
        kind: Kind,
        name: str = "",
        documentation: str = "",
        step: Step | None = None,
        content: "Process | None" = None,
    ) -> str:
        """Add an element and give its id."""
        id_ = self._new_id(_ID_PREFIXES[kind])
        self.elements.append(Element(id_, kind, name, documentation, step, content))
        return id_

    def connect(self, source: str, target: str, branch: Branch | None = None) -> None:
        self.flows.append(Flow(self._new_id("Flow"), source, target, branch))

    def add_xor_joins(self) -> None:
        """Put one before each element that several flows reach, unless that is a join itself."""
        entering = Counter(flow.target for flow in self.flows)
        leaving = Counter(flow.source for flow in self.flows)
        reached = [
            each.id
            for each in self.elements
            if entering[each.id] > 1
            and (each.kind not in (Kind.XOR, Kind.PARALLEL) or leaving[each.id] > 1)
        ]
        joins = {target: self.add(Kind.XOR) for target in reached}
        self.flows = [
            replace(flow, target=joins[flow.target]) if flow.target in joins else flow
            for flow in self.flows
        ]
        for target, join in joins.items():
            self.connect(join, target)

    def sort_flows(self) -> None:
        """By their sources, and then by their branches. Ties in the layout go to the first."""
        places = {element.id: place for place, element in enumerate(self.elements)}
        self.flows.sort(
            key=lambda flow: (places[flow.source], flow.branch.numbers if flow.branch else ())
        )

    def merge_parallel_gateways(self) -> None:
        """Make one gateway of a split that leads to a split, and of a join that leads to a join."""
        leaving = Counter(flow.source for flow in self.flows)
        parallel = {element.id for element in self.elements if element.kind is Kind.PARALLEL}
        absorbed: dict[str, str] = {}
        kept = []
        for flow in self.flows:
            splits = leaving[flow.source] > 1, leaving[flow.target] > 1
            if not {flow.source, flow.target} <= parallel or splits[0] != splits[1]:
                kept.append(flow)
            elif splits[0]:
                absorbed[flow.target] = flow.source
            else:
                absorbed[flow.source] = flow.target

        def remaining(element: str) -> str:
            while element in absorbed:
                element = absorbed[element]
            return element

        self.elements = [element for element in self.elements if element.id not in absorbed]
        self.flows = [
            Flow(flow.id, remaining(flow.source), remaining(flow.target), flow.branch)
            for flow in kept
        ]

    def _new_id(self, prefix: str) -> str:
        self._counts[prefix] += 1
        return f"{prefix}_{self._counts[prefix]}"
