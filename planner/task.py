"""A planning task (the paper's Definition 4)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from planner.errors import InputError
from planner.formula import Fact, Formula, Statuses
from planner.model import Action, Model


@dataclass(frozen=True)
class Task:
    """Reach every condition of `goal` from the model's initial statuses, overridden by `start`.

    The conditions are facts, unless they come from a PDDL problem with a richer goal.
    """

    model: Model
    goal: tuple[Formula, ...]
    start: tuple[Fact, ...] = ()
    excluded: frozenset[Action] = frozenset()

    @classmethod
    def parse(
        cls,
        model: Model,
        goal: Iterable[str],
        start: Iterable[str] = (),
        exclude: Iterable[tuple[str, str]] = (),
    ) -> "Task":
        """A task from facts as people type them, and (object, action) names to do without."""
        conditions = parse_facts(model, goal, "goal")
        if not conditions:
            raise InputError("the goal is empty; name at least one status to reach")
        excluded = frozenset(model.action(*names) for names in exclude)
        return cls(model, conditions, parse_facts(model, start, "start"), excluded)

    @cached_property
    def _overrides(self) -> Statuses:
        return dict(self.start)

    def value(self, variable: str) -> str:
        """The value of a variable at the start."""
        return self._overrides.get(variable) or self.model.variables[variable].initial

    @cached_property
    def statuses(self) -> Statuses:
        """The value of every variable at the start."""
        return {**self.model.initial, **self._overrides}


def parse_facts(model: Model, texts: Iterable[str], role: str) -> tuple[Fact, ...]:
    """Facts that give each variable at most one value. `role` names them in an error."""
    if isinstance(texts, str):
        raise InputError(f"the {role} must be a list of facts, not one text")
    facts: dict[str, Fact] = {}
    for text in texts:
        fact = model.fact(text)
        earlier = facts.setdefault(fact.variable, fact)
        if earlier != fact:
            raise InputError(
                f"the {role} gives {fact.variable} two values, '{earlier.value}' and '{fact.value}'"
            )
    return tuple(facts.values())
