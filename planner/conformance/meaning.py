"""What the elements of a process mean in the model."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from planner.budget import Budget
from planner.conformance.diagram import Diagram, Flow, Fragment, Kind, Node
from planner.conformance.report import Fault, Problem, finding_id
from planner.conformance.states import UNKNOWN
from planner.conformance.wording import flow_title, sentence, title
from planner.errors import InputError
from planner.formats.formula_syntax import parse_precondition
from planner.formula import Fact, Formula, literals
from planner.graphs import closure
from planner.limits import Limits
from planner.model import Action, Model


@dataclass(frozen=True)
class Meaning:
    """What an element says about statuses.

    `chosen` has the start facts that the user chose, and `fresh` the initial statuses of the
    objects that it begins anew. `lost` marks a task whose action the model does not have.
    """

    action: Action | None = None
    fails: frozenset[int] = frozenset()
    start: tuple[Fact, ...] = ()
    goal: tuple[Fact, ...] = ()
    chosen: tuple[Fact, ...] = ()
    fresh: tuple[Fact, ...] = ()
    lost: bool = False


PLAIN = Meaning()


def initial_facts(model: Model, object_name: str) -> list[Fact]:
    return [Fact(each.key, each.initial) for each in model.object(object_name).variables]


class Meanings:
    """The meaning of each element of a diagram, and in `when` the condition of each flow.

    Whatever the model does not have is left out of a meaning, and listed in `problems`.
    """

    def __init__(self, model: Model, diagram: Diagram, budget: Budget, limits: Limits) -> None:
        self.model = model
        self.problems: list[Problem] = []
        self._meanings: dict[Node | Fragment, Meaning] = {}
        self.when: dict[Flow, Formula] = {}
        for node in diagram.nodes():
            budget.check()
            self._meanings[node] = self._read(node) if node.sam else PLAIN
            self._read_conditions(node, limits)
            for fragment in node.fragments:
                if members := [n for n in node.children if n.sam.get("partOf") == fragment.id]:
                    self._meanings[fragment] = self._request(fragment, members[0])

    def __getitem__(self, element: Node | Fragment) -> Meaning:
        return self._meanings.get(element, PLAIN)

    def __setitem__(self, element: Node | Fragment, meaning: Meaning) -> None:
        self._meanings[element] = meaning

    def splits_by_status(self, node: Node) -> bool:
        return any(flow in self.when for flow in node.outgoing)

    def uses_model(self, node: Node) -> bool:
        """Whether the node, or one inside it, says anything about statuses."""
        inside = (node, *node.descendants())
        return any(self[each] != PLAIN or self.splits_by_status(each) for each in inside)

    def may_change(self, node: Node) -> set[str]:
        """The variables that the node, or one inside it, may write."""
        variables: set[str] = set()
        for each in (node, *node.descendants()):
            meaning = self[each]
            renewing = (meaning, *(self[fragment] for fragment in each.fragments))
            variables.update(fact.variable for one in renewing for fact in one.fresh)
            if meaning.action:
                variables |= meaning.action.writes
            elif not each.children:
                variables.update(self.trusted_effect(each))
        return variables

    def trusted_effect(self, step: Node) -> dict[str, str]:
        """What a step without an action leaves: its goal, and unknown values on the way there."""
        meaning = self[step]
        if meaning.lost:
            return dict.fromkeys(self._variables_of(step.sam.get("object", "")), UNKNOWN)
        written = (key for action in self.on_the_way_to(meaning.goal) for key in action.writes)
        return dict.fromkeys(sorted(written), UNKNOWN) | dict(meaning.goal)

    def _variables_of(self, name: str) -> set[str]:
        owners = (each for each in self.model.objects if each.name.casefold() == name.casefold())
        return {variable.key for each in owners for variable in each.variables}

    def on_the_way_to(self, goal: Iterable[Formula]) -> set[Action]:
        """The actions that a plan for the goal may take, from whichever state."""

        def needed_for(wanted: Fact) -> list[Fact]:
            return self._making_true(action.pre for action in self._achievers[wanted])

        needed = closure(self._making_true(goal), needed_for)
        return {action for fact in needed for action in self._achievers[fact]}

    def _making_true(self, formulas: Iterable[Formula]) -> list[Fact]:
        return [
            Fact(fact.variable, value)
            for formula in formulas
            for fact, positive in literals(formula)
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
        except InputError:
            cause = f"it does the action “{node.sam['action'][:200]}”"
            self._report(node, f"{title(node)} is a step that the model no longer has", cause)
            return Meaning(lost=True)
        numbers = {str(number): number for number in range(len(action.outcomes))}
        fails = node.sam.get("fails", "").split()
        if any(text not in numbers for text in fails):
            self._report(
                node, f"{title(node)} is marked to fail in an outcome that it no longer has"
            )
        failing = frozenset(numbers[text] for text in fails if text in numbers)
        return Meaning(action, failing, fresh=self._fresh(node, node))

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
        filled = set()
        for text in owner.sam.get("filled", "").split():
            with suppress(InputError):
                filled.add(self.model.fact(text))
        return Meaning(
            start=tuple(facts["start"]),
            goal=tuple(facts["goal"]),
            chosen=tuple(fact for fact in facts["start"] if fact not in filled),
            fresh=self._fresh(owner, marked),
        )

    def _fresh(self, owner: Node | Fragment, marked: Node) -> tuple[Fact, ...]:
        facts: list[Fact] = []
        for name in owner.sam.get("fresh", "").split():
            try:
                facts += initial_facts(self.model, name)
            except InputError as error:
                claim = f"{title(owner)} begins an object that the model no longer has"
                self._report(marked, claim, error.cause)
        return tuple(facts)

    def _read_conditions(self, node: Node, limits: Limits) -> None:
        """If one cannot be read, the choice among the node's flows is left open."""
        found = {}
        for flow in node.outgoing if node.kind is not Kind.AND else ():
            try:
                if flow.when and (node.kind is Kind.XOR or not flow.default):
                    found[flow] = parse_precondition(flow.when, self.model.fact, limits)
            except InputError as error:
                claim = f"The condition of {flow_title(flow)} does not fit the model"
                return self._report(node, claim, error.cause)
        self.when |= found
        return None

    def _report(self, node: Node, claim: str, cause: str = "") -> None:
        message = f"{claim}: {cause}." if cause else f"{claim}."
        finding = finding_id(Fault.MODEL, node.id, cause or claim)
        self.problems.append(Problem(node.id, Fault.MODEL, sentence(message), finding=finding))
