"""A plan's runs as one subtask, or one piece of a subtask, sees them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial

from planner.budget import Budget
from planner.engines.factored import FactoredSearch, is_worth_factoring
from planner.engines.factored.pieces import Problem
from planner.engines.search import UnsupportedError
from planner.engines.symbolic import SymbolicSearch
from planner.engines.symbolic.costs import Costs
from planner.engines.symbolic.diagrams import Diagrams
from planner.formula import Fact, conjuncts
from planner.model import Action
from planner.split import Subtask
from planner.validation.runs import UNUSED, USED, Cell, Cells, Runs


class Projection:
    """Tells what it costs to reach a subtask's goal, for each run of a plan."""

    def __init__(
        self,
        subtask: Subtask,
        runs: Runs,
        cell: Callable[[str | Action], Cell],
        costs: Callable[[Subtask], Costs],
    ) -> None:
        """`cell` gives the cell of `runs` that holds a variable or the use of an action."""
        self.subtask = subtask
        self._runs = runs
        self._find_costs = costs
        self._variables = {cell(each.key): each.key for each in subtask.variables}
        self._actions = {cell(each): each for each in subtask.actions if each.once_only}

    @cached_property
    def _costs(self) -> Costs:
        return self._find_costs(self.subtask)

    def is_dead_end(self, index: int, outcome: int) -> bool:
        states = self._runs.states([*self._variables, *self._actions], index, outcome)
        return all(self._cost(state) is None for state in states)

    def keeping_outcomes(self, index: int) -> Iterator[set[int]]:
        """For each state at the node, the outcomes on a run with the fewest exceptional actions."""
        node = self._runs.part.nodes[index]
        for state in self._runs.states([*self._variables, *self._actions], index):
            cost = self._cost(state)
            rest = None if cost is None else cost - node.action.exceptional
            yield {
                outcome
                for outcome in range(len(node.next))
                if rest is not None
                and self._cost({**state, **self._runs.written(index, outcome)}) == rest
            }

    def _cost(self, state: Cells) -> int | None:
        statuses = (Fact(key, state[cell]) for cell, key in self._variables.items())
        used = (action for cell, action in self._actions.items() if state[cell] == USED)
        return self._costs.of(statuses, used)


class Projections:
    """The projections for the steps of one part. Each is made when it is first asked for."""

    def __init__(
        self, runs: Runs, homes: Mapping[Action, Subtask], diagrams: Diagrams, budget: Budget
    ) -> None:
        """`homes` gives the subtask of each action that has a bearing on the goal."""
        self.runs = runs
        self.homes = homes
        self.budget = budget
        self._diagrams = diagrams
        self._whole: dict[int, Projection] = {}

    def on_subtask(self, action: Action) -> Projection | None:
        subtask = self.homes.get(action)
        if subtask is None:
            return None
        if id(subtask) not in self._whole:
            self._whole[id(subtask)] = Projection(subtask, self.runs, lambda x: x, self._costs)
        return self._whole[id(subtask)]

    @cached_property
    def on_pieces(self) -> Mapping[str, Projection]:
        """By object, where the part is planned piece by piece. Their costs are lower bounds.

        An object whose piece has nothing to reach has none.
        """
        part = self.runs.part
        home = self.homes.get(part.nodes[part.root].action)
        at_home = all(self.homes.get(part.nodes[index].action) is home for index in part.order)
        if home and at_home and is_worth_factoring(home) and not home.holds_at_start(home.goal):
            with suppress(UnsupportedError):
                return self._project(FactoredSearch(home, self._diagrams).problems(self.budget))
        return {}

    def _project(self, problems: list[Problem]) -> dict[str, Projection]:
        """A piece sees only its own actions, and which of its milestones others have used."""
        numbers = {name: n for n, each in enumerate(problems) for name in each.piece.objects}
        flags = {
            milestone: ((number, flag.variable), flag.value)
            for number, problem in enumerate(problems)
            for milestone, flag in problem.flags.items()
        }
        start: dict[Cell, str] = {
            (number, variable): value
            for number, problem in enumerate(problems)
            for variable, value in problem.subtask.start
        }

        def writes(action: Action, outcome: int) -> Cells:
            cells: dict[Cell, str] = dict(flags[x] for x in conjuncts(action.pre) if x in flags)
            if (number := numbers.get(action.object)) is not None:
                cells |= {(number, key): value for key, value in action.outcomes[outcome]}
                if action.once_only:
                    cells[cell(number, action)] = USED
            return cells

        def cell(number: int, held: str | Action) -> Cell:
            return (number, held) if isinstance(held, str) else (held.object, held.name)

        runs = Runs(self.runs.part, lambda each: start.get(each, UNUSED), writes, self.budget)
        projections = [
            Projection(problem.subtask, runs, partial(cell, number), self._costs)
            for number, problem in enumerate(problems)
        ]
        return {name: projections[number] for name, number in numbers.items()}

    def _costs(self, subtask: Subtask) -> Costs:
        return SymbolicSearch(subtask, self._diagrams).costs(self.budget)
