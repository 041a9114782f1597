"""A document as the conformance check reads it."""

import math
from functools import cached_property

from planner.budget import Budget, TooLarge
from planner.conformance import CUTOFF
from planner.conformance.diagram import Flow, Fragment, Node, read_diagram
from planner.conformance.implied import add_implied
from planner.conformance.inspection import Inspection
from planner.conformance.meaning import Meanings
from planner.conformance.messages import pools_of
from planner.conformance.net import Net
from planner.conformance.outcomes import status_branches
from planner.conformance.paths import in_order
from planner.conformance.wiring import Wiring
from planner.errors import InputError
from planner.formula import Fact
from planner.limits import Limits
from planner.model import Model


class Reading:
    """`nodes` has the processes and their flow nodes, without any that the check imagines."""

    def __init__(self, model: Model, xml: str, limits: Limits) -> None:
        self.model = model
        self.diagram = read_diagram(xml, limits.nesting)
        self.nodes = list(self.diagram.nodes())
        add_implied(self.diagram)
        self.meanings = Meanings(model, self.diagram, Budget(math.inf), limits)

    @cached_property
    def branches(self) -> dict[Node, list[tuple[Flow, ...]]]:
        """For each task whose outcome a split reads: the flows that each outcome may take."""
        try:
            wiring = Wiring(Net(self.diagram.processes), self.meanings)
        except TooLarge as error:
            raise InputError(f"the process is larger than the limit of {error.limit}") from None
        for scope in self.nodes:
            if scope.children:
                wiring.prepare(scope, in_order(scope))
        return wiring.issued

    @cached_property
    def believed(self) -> dict[Node | Fragment, set[Fact]]:
        """The start facts of each step that the check takes on trust."""
        budget = Budget(CUTOFF)
        return {
            owner: facts
            for pools in pools_of(self.diagram, self.meanings)
            for owner, facts in Inspection(pools, self.meanings, budget).believed.items()
        }

    def throwing(self, task: Node) -> list[int]:
        """The failing outcomes of a task for which no branch is drawn."""
        failing = self.meanings[task].fails - status_branches(task, self.meanings).keys()
        branches = self.branches.get(task)
        return sorted(number for number in failing if not (branches and branches[number]))
