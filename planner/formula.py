"""Facts, and propositional formulas over them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias


class Fact(NamedTuple):
    """A status variable having a value. `variable` is a key such as `CQ.approval`."""

    variable: str
    value: str

    @property
    def object(self) -> str:
        return self.variable.partition(".")[0]

    def __str__(self) -> str:
        return f"{self.variable}:{self.value}"


@dataclass(frozen=True, slots=True)
class Not:
    operand: "Formula"


@dataclass(frozen=True, slots=True)
class And:
    operands: tuple["Formula", ...]


@dataclass(frozen=True, slots=True)
class Or:
    operands: tuple["Formula", ...]


Formula: TypeAlias = Fact | Not | And | Or
TRUE = And(())
FALSE = Or(())

Statuses: TypeAlias = Mapping[str, str]
"""The value of each status variable, by its key."""


def holds(formula: Formula, statuses: Statuses) -> bool:
    if isinstance(formula, Fact):
        return statuses[formula.variable] == formula.value
    if isinstance(formula, Not):
        return not holds(formula.operand, statuses)
    deciding = isinstance(formula, Or)
    for operand in formula.operands:
        if holds(operand, statuses) == deciding:
            return deciding
    return not deciding


def literals(formula: Formula) -> Iterator[tuple[Fact, bool]]:
    """Each fact in written order, with False where an odd number of NOTs stands over it."""
    pending = [(formula, True)]
    while pending:
        part, positive = pending.pop()
        if isinstance(part, Fact):
            yield part, positive
        elif isinstance(part, Not):
            pending.append((part.operand, not positive))
        else:
            pending.extend((operand, positive) for operand in reversed(part.operands))


def variables_of(formula: Formula) -> frozenset[str]:
    return frozenset(fact.variable for fact, _ in literals(formula))


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    """The conditions that must all hold for the formula to hold, with nested ANDs opened."""
    found, pending = [], [formula]
    while pending:
        part = pending.pop()
        if isinstance(part, And):
            pending.extend(reversed(part.operands))
        else:
            found.append(part)
    return tuple(found)


def formula_text(formula: Formula, inside: str | None = None) -> str:
    """The formula as a model file spells it; facts of the object `inside` leave out its name."""
    if isinstance(formula, Fact):
        return str(formula).removeprefix(f"{inside}.") if inside else str(formula)
    operands = (formula.operand,) if isinstance(formula, Not) else formula.operands
    texts = []
    for operand in operands:
        text = formula_text(operand, inside)
        compound = isinstance(operand, And | Or) and len(operand.operands) > 0
        binds_tighter = isinstance(operand, And) and isinstance(formula, Or)
        texts.append(f"({text})" if compound and not binds_tighter else text)
    if isinstance(formula, Not):
        return f"NOT {texts[0]}"
    if isinstance(formula, And):
        return " AND ".join(texts) or "TRUE"
    return " OR ".join(texts) or "FALSE"
