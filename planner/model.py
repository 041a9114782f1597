"""A SAM model: business objects with status variables and actions (the paper's Definition 3).

These classes trust what they are given. `planner.formats` checks input before it builds them.
"""

import builtins
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

from planner.errors import InputError
from planner.formula import Fact, Formula, Statuses, variables_of
from planner.names import NameIndex, match_name
from planner.recursion import stack_room

Outcome: TypeAlias = tuple[Fact, ...]
"""New values for some variables, at most one each. The others keep their values."""


@dataclass(frozen=True)
class Variable:
    object: str
    name: str
    values: tuple[str, ...]
    initial: str
    label: str = ""
    value_labels: Mapping[str, str] = field(default_factory=dict, hash=False)

    @cached_property
    def key(self) -> str:
        return f"{self.object}.{self.name}"

    @cached_property
    def value_names(self) -> NameIndex:
        return NameIndex(self.values)


@dataclass(frozen=True)
class Action:
    """An action of a business object. It has at least one outcome, and no two are equal."""

    object: str
    name: str
    pre: Formula = field(hash=False)
    outcomes: tuple[Outcome, ...] = field(hash=False)
    label: str = field(default="", hash=False)
    role: str = field(default="", hash=False)
    """Who performs it."""
    repeatable: bool = field(default=False, hash=False)
    """A run may take it again although it has several outcomes."""
    exceptional: bool = field(default=False, hash=False)
    """A last resort: plans take as few such actions as they can."""
    note: str = field(default="", hash=False)
    """Text for people, such as a guard that the source system runs. Planning ignores it."""

    @property
    def deterministic(self) -> bool:
        """Whether it has only one outcome."""
        return len(self.outcomes) == 1

    @cached_property
    def once_only(self) -> bool:
        """Whether any run of a plan may take it at most once, as in the paper's Definition 5."""
        return not (self.deterministic or self.repeatable)

    @cached_property
    def may_loop(self) -> bool:
        """Whether a plan may lead back to it from one of its outcomes, and on from another."""
        return self.repeatable and not self.deterministic

    @property
    def by_outcome(self) -> tuple["Action", ...]:
        """For each outcome, an unmarked deterministic action that has it: the determinization."""
        return tuple(
            Action(self.object, f"{number} {self.name}", self.pre, (outcome,))
            for number, outcome in enumerate(self.outcomes)
        )

    @cached_property
    def reads(self) -> frozenset[str]:
        return variables_of(self.pre)

    @cached_property
    def writes(self) -> frozenset[str]:
        return frozenset(fact.variable for outcome in self.outcomes for fact in outcome)

    def interferes_with(self, other: "Action") -> bool:
        """Whether either writes a variable that the other reads or writes."""
        return bool(self.writes & (other.reads | other.writes) or other.writes & self.reads)


@dataclass(frozen=True)
class BusinessObject:
    name: str
    variables: tuple[Variable, ...]
    actions: tuple[Action, ...]
    label: str = ""

    @cached_property
    def variable_names(self) -> NameIndex:
        return NameIndex(each.name for each in self.variables)

    @property
    def facts(self) -> tuple[Fact, ...]:
        return tuple(Fact(each.key, value) for each in self.variables for value in each.values)


@dataclass(frozen=True)
class Model:
    name: str
    objects: tuple[BusinessObject, ...]

    @stack_room()
    def __eq__(self, other: builtins.object) -> bool:
        return isinstance(other, Model) and (self.name, self.objects) == (other.name, other.objects)

    def __hash__(self) -> int:
        return hash((self.name, self.objects))

    @cached_property
    def variables(self) -> Mapping[str, Variable]:
        """Every status variable by its key, in the model's order."""
        return {variable.key: variable for each in self.objects for variable in each.variables}

    @cached_property
    def actions(self) -> tuple[Action, ...]:
        return tuple(action for each in self.objects for action in each.actions)

    @cached_property
    def initial(self) -> Statuses:
        return {key: variable.initial for key, variable in self.variables.items()}

    @cached_property
    def _objects_by_name(self) -> Mapping[str, BusinessObject]:
        return {each.name: each for each in self.objects}

    @cached_property
    def _object_names(self) -> NameIndex:
        return NameIndex(self._objects_by_name)

    def all_repeatable(self) -> "Model":
        """The model with every action repeatable, as in standard FOND planning."""
        objects = (
            replace(owner, actions=tuple(replace(each, repeatable=True) for each in owner.actions))
            for owner in self.objects
        )
        return replace(self, objects=tuple(objects))

    def object(self, name: str) -> BusinessObject:
        """The business object of that name. Like `action` and `fact`, it raises `InputError`."""
        return self._objects_by_name[match_name(name, self._object_names, "object")]

    def action(self, object_name: str, name: str) -> Action:
        owner = self.object(object_name)
        actions = {action.name: action for action in owner.actions}
        return actions[match_name(name, actions, "action", owner.name)]

    def fact(self, text: str, inside: str | None = None) -> Fact:
        """Read `OBJECT.variable:value`. Given the object `inside`, `OBJECT.` may be left out."""
        key, colon, value = text.strip().partition(":")
        object_name, dot, name = key.rpartition(".")
        if not dot and inside:
            object_name = inside
        if not (colon and object_name and name and value):
            raise InputError(f"'{text[:200]}' is not a fact; write OBJECT.variable:value")
        variable = self.variables.get(f"{object_name}.{name}")
        if variable is None:
            owner = self.object(object_name)
            name = match_name(name, owner.variable_names, "variable", owner.name)
            variable = self.variables[f"{owner.name}.{name}"]
        return Fact(variable.key, match_name(value, variable.value_names, "value", variable.key))
