"""The search engines, by name."""

from collections.abc import Callable
from typing import TypeAlias

from planner.engines.heuristic import HeuristicSearch
from planner.engines.portfolio import Portfolio
from planner.engines.search import Search
from planner.engines.symbolic import SymbolicSearch
from planner.engines.symbolic.diagrams import Diagrams
from planner.split import Subtask

Engine: TypeAlias = Callable[[Subtask, Diagrams], Search]

ENGINES: dict[str, Engine] = {
    "auto": lambda subtask, diagrams: Portfolio(
        SymbolicSearch(subtask, diagrams), HeuristicSearch(subtask)
    ),
    "heuristic": lambda subtask, _: HeuristicSearch(subtask),
    "symbolic": SymbolicSearch,
}
