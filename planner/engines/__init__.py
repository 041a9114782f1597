"""The search engines, by name."""

from collections.abc import Callable

from planner.engines.heuristic import HeuristicSearch
from planner.engines.portfolio import Portfolio
from planner.engines.search import Search
from planner.engines.symbolic import SymbolicSearch
from planner.engines.symbolic.diagrams import Diagrams
from planner.options import Engine
from planner.split import Subtask

ENGINES: dict[Engine, Callable[[Subtask, Diagrams], Search]] = {
    Engine.AUTO: lambda subtask, diagrams: Portfolio(
        SymbolicSearch(subtask, diagrams), HeuristicSearch(subtask)
    ),
    Engine.HEURISTIC: lambda subtask, _: HeuristicSearch(subtask),
    Engine.SYMBOLIC: SymbolicSearch,
}
