"""A subtask's objects in pieces: one each at first, and joined where that does not suffice."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from planner.budget import Budget
from planner.engines.factored.milestones import Milestones
from planner.engines.factored.pieces import Piece, Problem, problem_of
from planner.engines.search import UnsupportedError
from planner.formula import And, Formula, conjuncts, variables_of
from planner.split import Subtask

MAX_JOINED_ACTIONS = 200


class Partition:
    def __init__(self, subtask: Subtask, budget: Budget) -> None:
        self.milestones = Milestones(subtask, budget)
        self._variables = subtask.variables
        self._places = {variable.key: place for place, variable in enumerate(subtask.variables)}
        actions = defaultdict(list)
        for action in subtask.actions:
            actions[action.object].append(action)
        self.homes = {name: Piece(frozenset([name]), tuple(own)) for name, own in actions.items()}
        """The piece of each object."""
        self._problem = cache(self._make_problem)

    def problems(self, goal: Sequence[Formula], budget: Budget) -> Iterator[Problem]:
        """In the model's order, for the pieces that have a share in the goal or a milestone due."""
        milestones, whole = self.milestones, And(tuple(goal))
        shares = defaultdict(list)
        for condition in conjuncts(whole):
            for piece in self.writers(condition):
                shares[piece].append(condition)
        due = defaultdict(list)
        passed = milestones.before(whole)
        for condition, bit in milestones.bits.items():
            suppliers = self._pieces(milestones.suppliers(condition)) if passed & bit else []
            if len(suppliers) == 1 and not milestones.users[condition] <= suppliers[0].objects:
                due[suppliers[0]].append(condition)
        for piece in dict.fromkeys(self.homes.values()):
            if piece in shares or piece in due:
                budget.check()
                yield self._problem(piece, tuple(shares[piece]), tuple(due[piece]))

    def writers(self, formula: Formula) -> list[Piece]:
        """The pieces that write a variable of the formula."""
        writers = self.milestones.writers
        return self._pieces(name for key in variables_of(formula) for name in writers.get(key, ()))

    def join(self, groups: Iterable[Iterable[Piece]]) -> None:
        """Makes one piece of each group. Raises `UnsupportedError` once that gains nothing."""
        homes = dict(self.homes)
        for group in groups:
            pieces = dict.fromkeys(homes[min(piece.objects)] for piece in group)
            if len(pieces) > 1:
                joined = Piece(
                    frozenset(name for piece in pieces for name in piece.objects),
                    tuple(action for piece in pieces for action in piece.actions),
                )
                if len(joined.actions) > MAX_JOINED_ACTIONS:
                    raise UnsupportedError("the ties between the objects are not thin")
                homes |= dict.fromkeys(joined.objects, joined)
        if homes == self.homes or len(set(homes.values())) == 1:
            raise UnsupportedError("the pieces do not suffice")
        self.homes = homes

    def _pieces(self, objects: Iterable[str]) -> list[Piece]:
        return list(dict.fromkeys(self.homes[name] for name in sorted(objects)))

    def _make_problem(
        self, piece: Piece, goal: tuple[Formula, ...], due: tuple[Formula, ...]
    ) -> Problem:
        written = {key for action in piece.actions for key in action.writes}
        places = sorted(self._places[key] for key in written if key in self._places)
        return problem_of(piece, goal, due, self.milestones, [self._variables[x] for x in places])
