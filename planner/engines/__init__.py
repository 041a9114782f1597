"""The search engines, by name."""

from collections.abc import Callable

from planner.engines.deterministic import DeterministicSearch
from planner.engines.factored import FactoredSearch, is_worth_factoring
from planner.engines.heuristic import HeuristicSearch
from planner.engines.portfolio import Portfolio
from planner.engines.search import Search
from planner.engines.symbolic import SymbolicSearch
from planner.engines.symbolic.diagrams import Diagrams
from planner.options import Engine
from planner.split import Subtask

MANY_ACTIONS = 200
"""Past this many, a subtask is no longer shaped like SAM, and diagrams are the slower way."""


def _auto(subtask: Subtask, diagrams: Diagrams) -> Search:
    searches: list[Search] = [SymbolicSearch(subtask, diagrams), DeterministicSearch(subtask)]
    if len(subtask.actions) > MANY_ACTIONS:
        searches.reverse()
    return Portfolio(*searches, HeuristicSearch(subtask), first=_factored(subtask, diagrams))


def _symbolic(subtask: Subtask, diagrams: Diagrams) -> Search:
    return Portfolio(SymbolicSearch(subtask, diagrams), first=_factored(subtask, diagrams))


def _heuristic(subtask: Subtask, _: Diagrams) -> Search:
    return HeuristicSearch(subtask)


def _factored(subtask: Subtask, diagrams: Diagrams) -> Search | None:
    return FactoredSearch(subtask, diagrams) if is_worth_factoring(subtask) else None


ENGINES: dict[Engine, Callable[[Subtask, Diagrams], Search]] = {
    Engine.AUTO: _auto,
    Engine.HEURISTIC: _heuristic,
    Engine.SYMBOLIC: _symbolic,
}
