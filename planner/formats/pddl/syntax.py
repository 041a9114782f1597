"""A domain and a problem as written, before grounding. Names are in lower case."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from planner.formats.pddl.expressions import Expression

EQUALS = "="
ANY_TYPE = "object"

Parameters: TypeAlias = dict[str, tuple[str, ...]]
"""For each `?name`, the types of which it may have any."""


class Atom(NamedTuple):
    predicate: str
    terms: tuple[str, ...]


class Compound(NamedTuple):
    """`not`, `and`, `or` or `oneof`. With parameters, it spans all their bindings."""

    operator: str
    operands: tuple["Node", ...]
    parameters: Parameters | None = None


Node: TypeAlias = Atom | Compound
EMPTY = Compound("and", ())


class Schema(NamedTuple):
    """An action with parameters. Its name keeps its letter case."""

    name: str
    parameters: Parameters
    precondition: Node
    effect: Node
    origin: Expression


@dataclass
class Declarations:
    supertypes: dict[str, set[str]] = field(default_factory=lambda: {ANY_TYPE: set()})
    constants: dict[str, set[str]] = field(default_factory=dict)
    """The declared types of each constant or object."""
    predicates: dict[str, Parameters] = field(default_factory=dict)
    predicate_spellings: dict[str, str] = field(default_factory=dict)
    constant_spellings: dict[str, str] = field(default_factory=dict)

    def subtypes(self, types: tuple[str, ...]) -> set[str]:
        """The types, and all that are kinds of them."""
        if ANY_TYPE in types:
            return set(self.supertypes)
        wanted = set(types)
        while below := {
            name for name, above in self.supertypes.items() if name not in wanted and above & wanted
        }:
            wanted |= below
        return set(self.supertypes) if ANY_TYPE in wanted else wanted

    def members(self, types: tuple[str, ...]) -> list[str]:
        """The constants that have one of the types, in declared order."""
        wanted = self.subtypes(types)
        return [name for name, own in self.constants.items() if ANY_TYPE in wanted or own & wanted]


@dataclass(frozen=True)
class LiftedTask:
    name: str
    declarations: Declarations
    schemas: list[Schema]
    initial: list[Atom]
    goal: Schema | None
    """The goal, as the precondition of an action that does nothing."""
    warnings: list[str]


def atoms_in(node: Node) -> list[Atom]:
    found, pending = [], [node]
    while pending:
        part = pending.pop()
        if isinstance(part, Atom):
            found.append(part)
        else:
            pending.extend(reversed(part.operands))
    return found
