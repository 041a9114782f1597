"""What the elements of a process mean in the model."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from planner.budget import Budget
from planner.conformance.diagram import Fragment, Kind, Node
from planner.conformance.report import Fault, Problem
from planner.conformance.wording import title
from planner.errors import InputError
from planner.formula import Fact, literals
from planner.graphs import closure
from planner.model import Action, Model

UNKNOWN = "?"
"""Stands for the value of a variable that a step may have changed in a way we cannot tell."""


@dataclass(frozen=True)
class Meaning:
    """`lost` marks a task whose action the model does not have."""

    action: Action | None = None
    fails: frozenset[int] = frozenset()
    start: tuple[Fact, ...] = ()
    goal: tuple[Fact, ...] = ()
    lost: bool = False


PLAIN = Meaning()


class Meanings:
    """Whatever the model does not have is left out of a meaning, and listed in `problems`."""

    def __init__(self, model: Model, process: Node, budget: Budget) -> None:
        self.model = model
        self.problems: list[Problem] = []
        self._meanings: dict[Node | Fragment, Meaning] = {}
        for node in (process, *process.descendants()):
            budget.check()
            self._meanings[node] = self._read(node) if node.sam else PLAIN
            for fragment in node.fragments:
                if members := [n for n in node.children if n.sam.get("partOf") == fragment.id]:
                    self._meanings[fragment] = self._request(fragment, members[0])

    def __getitem__(self, element: Node | Fragment) -> Meaning:
        return self._meanings.get(element, PLAIN)

    def uses_model(self, node: Node) -> bool:
        """Whether the node, or one inside it, says anything about statuses."""
        return any(self[each] != PLAIN for each in (node, *node.descendants()))

    def may_change(self, node: Node) -> set[str]:
        """The variables that the node, or one inside it, may write."""
        variables: set[str] = set()
        for each in (node, *node.descendants()):
            meaning = self[each]
            if meaning.action:
                variables |= meaning.action.writes
            elif meaning.lost:
                variables |= self._variables_of(each.sam.get("object", ""))
            elif meaning.goal and not each.children:
                variables |= self._on_the_way_to(meaning.goal)
        return variables

    def _variables_of(self, name: str) -> set[str]:
        owners = (each for each in self.model.objects if each.name.casefold() == name.casefold())
        return {variable.key for each in owners for variable in each.variables}

    def _on_the_way_to(self, goal: tuple[Fact, ...]) -> set[str]:
        needed = closure(goal, self._needed_for)
        return {key for fact in needed for each in self._achievers[fact] for key in each.writes}

    def _needed_for(self, wanted: Fact) -> list[Fact]:
        return [
            Fact(fact.variable, value)
            for action in self._achievers[wanted]
            for fact, positive in literals(action.pre)
            for value in self.model.variables[fact.variable].values
            if (value == fact.value) == positive
        ]

    @cached_property
    def _achievers(self) -> defaultdict[Fact, list[Action]]:
        achievers = defaultdict(list)
        for action in self.model.actions:
            for fact in {fact for outcome in action.outcomes for fact in outcome}:
                achievers[fact].append(action)
        return achievers

    def _read(self, node: Node) -> Meaning:
        if not node.sam.get("action") or node.kind is Kind.PROCESS or node.children:
            return self._request(node, node)
        try:
            action = self.model.action(node.sam.get("object", ""), node.sam["action"])
        except InputError as error:
            self._report(node, f"{title(node)} is a step that the model no longer has", error.cause)
            return Meaning(lost=True)
        numbers = {str(number): number for number in range(len(action.outcomes))}
        fails = node.sam.get("fails", "").split()
        if any(text not in numbers for text in fails):
            self._report(
                node, f"{title(node)} is marked to fail in an outcome that it no longer has"
            )
        return Meaning(action, frozenset(numbers[text] for text in fails if text in numbers))

    def _request(self, owner: Node | Fragment, marked: Node) -> Meaning:
        facts: dict[str, list[Fact]] = {"start": [], "goal": []}
        for role, found in facts.items():
            for text in owner.sam.get(role, "").split():
                try:
                    found.append(self.model.fact(text))
                except InputError as error:
                    claim = (
                        f"The {role} of {title(owner)} has a status that the model no longer has"
                    )
                    self._report(marked, claim, error.cause)
            if len(dict(found)) < len(set(found)):
                self._report(marked, f"The {role} of {title(owner)} gives one status two values")
        return Meaning(start=tuple(facts["start"]), goal=tuple(facts["goal"]))

    def _report(self, node: Node, claim: str, cause: str = "") -> None:
        message = f"{claim}: {cause}." if cause else f"{claim}."
        self.problems.append(Problem(node.id, Fault.MODEL, message))
