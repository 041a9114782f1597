"""What a conversion asks of an engine: its expression language, and its kinds of task."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document
from planner.bpmn.vocabulary import Element
from planner.formula import And, Fact, Formula, Not

OUTCOME = "outcome"
"""The variable in which whoever completes a task gives the number of its outcome."""
_SETTINGS_OF_KINDS = "implementation messageRef operationRef scriptFormat instantiate calledElement"


@dataclass(frozen=True)
class Work:
    """Who performs a task, and whether it is an action of the model."""

    role: str
    is_action: bool


@dataclass(frozen=True)
class Effects:
    """What a step leaves in process variables: `values` has the statuses of each outcome.

    The outcome is copied to the variable `outcome_as`, if any. It is 0 unless the step `asks` for
    it. The step that `declares` the variables is the first to set them.
    """

    values: Sequence[Mapping[str, str]]
    outcome_as: str = ""
    asks: bool = False
    declares: bool = False

    def __bool__(self) -> bool:
        return bool(self.outcome_as) or any(self.values)

    def by_variable(self) -> Iterator[tuple[str, dict[str, list[int]]]]:
        """Each variable with its values, and the outcomes that give each."""
        for name in dict.fromkeys(name for values in self.values for name in values):
            giving: dict[str, list[int]] = {}
            for number, values in enumerate(self.values):
                if name in values:
                    giving.setdefault(values[name], []).append(number)
            yield name, giving

    def is_certain(self, outcomes: Sequence[int]) -> bool:
        return len(outcomes) == len(self.values)


class Engine(ABC):
    """Expressions are built from made-up names, numbers and `quoted` values, and nothing else."""

    title: str
    language: str
    true, false = "true", "false"
    recorder: str
    """The kind of node that sets variables and does nothing else."""
    shares_variables = True
    """Whether parallel branches see each other's variables."""
    interrupts_by_event = True
    """Whether an event sub-process interrupts its scope."""
    joins_in_loops = True
    """Whether a parallel join in a loop waits anew in each round."""
    lacks: frozenset[str]
    """The tags of the elements that it does not run."""

    @property
    def namespaces(self) -> dict[str, str]:
        """Those of its extensions, by prefix."""
        return {}

    def formula(self, formula: Formula, names: Mapping[str, str]) -> str:
        if isinstance(formula, Fact):
            return self.has(names[formula.variable], formula.value)
        if isinstance(formula, Not):
            return self.negation(self.formula(formula.operand, names))
        parts = [self.formula(operand, names) for operand in formula.operands]
        return self.all_of(parts) if isinstance(formula, And) else self.any_of(parts)

    def all_of(self, parts: Sequence[str]) -> str:
        return " and ".join(parts) or self.true

    def any_of(self, parts: Sequence[str]) -> str:
        """In parentheses, so that it can stand beside any `and`."""
        return f"({' or '.join(parts)})" if parts[1:] else "".join(parts) or self.false

    def negation(self, expression: str) -> str:
        return f"not({expression})"

    @abstractmethod
    def has(self, variable: str, value: str) -> str:
        """The expression that a status variable has a value."""

    @abstractmethod
    def among(self, variable: str, numbers: Sequence[int]) -> str:
        """The expression that a variable holds one of the numbers."""

    @abstractmethod
    def condition(self, expression: str) -> str:
        """The expression as the text of a flow's condition."""

    @abstractmethod
    def read_condition(self, text: str) -> str | None:
        """The expression in a condition's text, if that is in the engine's language."""

    @abstractmethod
    def choose_type(self, task: Element, work: Work) -> None:
        """Make the task one of a kind that the engine waits at."""

    @abstractmethod
    def describe(self, document: Document, task: Element, work: Work) -> None:
        """Say who is to complete the task. Settings that it has already stay."""

    @abstractmethod
    def records_on(self, task: Element) -> bool:
        """Whether `record` takes this task, or needs a `recorder` after it."""

    @abstractmethod
    def record(self, document: Document, node: Element, effects: Effects) -> None:
        """Let the node set the variables when it completes."""

    def finish(self, document: Document) -> None:
        """Mark the document as one for this engine."""
        for process in document.root.iterchildren(v.PROCESS):
            process.set("isExecutable", str(bool(v.children(process, v.FLOW_NODES))).lower())


def change_type(task: Element, kind: str) -> None:
    """Settings that only its former kind has are taken off."""
    if task.tag != v.BPMN + kind:
        task.tag = v.BPMN + kind
        for name in _SETTINGS_OF_KINDS.split():
            task.attrib.pop(name, None)
        for child in v.children(task, v.tags("script rendering")):
            task.remove(child)
