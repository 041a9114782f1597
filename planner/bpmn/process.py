"""A BPMN process as a graph, before it is drawn."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum

from planner.model import Action


class Kind(StrEnum):
    """The kinds of element, by their XML tags."""

    START = "startEvent"
    END = "endEvent"
    TASK = "task"
    XOR = "exclusiveGateway"
    PARALLEL = "parallelGateway"


_ID_PREFIXES = {
    Kind.START: "Start",
    Kind.END: "End",
    Kind.TASK: "Task",
    Kind.XOR: "Gateway",
    Kind.PARALLEL: "Gateway",
}


@dataclass(frozen=True, slots=True)
class Step:
    """An action at one place in a plan, and its outcomes that cannot reach the goal from there."""

    action: Action
    fails: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Element:
    id: str
    kind: Kind
    name: str
    documentation: str
    step: Step | None


@dataclass(frozen=True, slots=True)
class Branch:
    """What a flow out of an XOR split stands for."""

    outcomes: tuple[int, ...]
    name: str
    documentation: str


@dataclass(frozen=True, slots=True)
class Flow:
    id: str
    source: str
    target: str
    branch: Branch | None


class Process:
    def __init__(self) -> None:
        self.elements: list[Element] = []
        self.flows: list[Flow] = []
        self._counts: Counter[str] = Counter()

    def add(
        self, kind: Kind, name: str = "", documentation: str = "", step: Step | None = None
    ) -> str:
        """Add an element and give its id."""
        element = Element(self._new_id(_ID_PREFIXES[kind]), kind, name, documentation, step)
        self.elements.append(element)
        return element.id

    def connect(self, source: str, target: str, branch: Branch | None = None) -> None:
        self.flows.append(Flow(self._new_id("Flow"), source, target, branch))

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
