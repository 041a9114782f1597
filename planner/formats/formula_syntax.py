"""Preconditions and effects as model files and tables spell them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from planner.errors import InputError
from planner.formats.bounds import check_nesting, check_outcomes
from planner.formula import FALSE, TRUE, And, Fact, Formula, Not, Or, conjuncts, formula_text
from planner.limits import Limits
from planner.model import Outcome

_TOKEN = re.compile(r"[()]|[^\s():]+\s*:\s*[^\s()]+|[^\s()]+")
NOTHING = "NOTHING"

FactReader = Callable[[str], Fact]


def parse_precondition(text: str, fact: FactReader, limits: Limits) -> Formula:
    if not text.strip():
        return TRUE
    return _parse(text, fact, {"TRUE": TRUE, "FALSE": FALSE}, limits)


def parse_effect(text: str, fact: FactReader, limits: Limits) -> tuple[Outcome, ...]:
    if not text.strip():
        raise InputError(f"the effect is empty; write {NOTHING} if the action changes nothing")
    outcomes: dict[frozenset[Fact], Outcome] = {}
    pending = [_parse(text, fact, {NOTHING: TRUE}, limits)]
    while pending:
        part = pending.pop()
        if isinstance(part, Or):
            pending.extend(reversed(part.operands))
        else:
            outcome = _outcome(part)
            outcomes.setdefault(frozenset(outcome), outcome)
            check_outcomes(len(outcomes), limits)
    return tuple(outcomes.values())


def precondition_text(pre: Formula, inside: str | None) -> str:
    return "" if pre == TRUE else formula_text(pre, inside)


def effect_text(outcomes: Iterable[Outcome], inside: str | None) -> str:
    return " OR ".join(formula_text(And(each), inside) if each else NOTHING for each in outcomes)


def _outcome(formula: Formula) -> Outcome:
    facts: dict[str, Fact] = {}
    for part in conjuncts(formula):
        if isinstance(part, Not):
            raise InputError("an effect cannot use NOT; name the value that the variable gets")
        if not isinstance(part, Fact):
            raise InputError("an effect is outcomes joined by OR, each of facts joined by AND")
        earlier = facts.setdefault(part.variable, part)
        if earlier != part:
            values = f"'{earlier.value}' and '{part.value}'"
            raise InputError(f"one outcome gives {part.variable} two values, {values}")
    return tuple(facts.values())


@dataclass(slots=True)
class _Group:
    """What has been read since an opening parenthesis."""

    depth: int = 0
    disjuncts: list[Formula] = field(default_factory=list)
    conjuncts: list[Formula] = field(default_factory=list)
    negations: int = 0

    @property
    def operand_depth(self) -> int:
        """`NOT NOT a` nests as `NOT (NOT a)` does."""
        return self.depth + max(self.negations - 1, 0)

    def add(self, operand: Formula) -> None:
        for _ in range(self.negations):
            operand = Not(operand)
        self.negations = 0
        self.conjuncts.append(operand)

    def end_disjunct(self) -> None:
        several = len(self.conjuncts) > 1
        self.disjuncts.append(And(tuple(self.conjuncts)) if several else self.conjuncts[0])
        self.conjuncts = []

    def end(self) -> Formula:
        self.end_disjunct()
        return Or(tuple(self.disjuncts)) if len(self.disjuncts) > 1 else self.disjuncts[0]


def _parse(text: str, fact: FactReader, constants: dict[str, Formula], limits: Limits) -> Formula:
    groups = [_Group()]
    wants_operand = True
    for match in _TOKEN.finditer(text):
        token = match[0]
        if wants_operand:
            wants_operand = _read_operand(token, groups, fact, constants, limits)
        else:
            wants_operand = _read_operator(token, groups)
    if wants_operand:
        raise InputError("a fact is missing at the end")
    if len(groups) > 1:
        raise InputError("a '(' is never closed")
    return groups[0].end()


def _read_operand(
    token: str,
    groups: list[_Group],
    fact: FactReader,
    constants: dict[str, Formula],
    limits: Limits,
) -> bool:
    word = token.upper()
    if word == "(":
        groups.append(_Group(groups[-1].operand_depth + 1))
        check_nesting(groups[-1].depth, limits)
    elif word == "NOT":
        groups[-1].negations += 1
        check_nesting(max(groups[-1].negations, groups[-1].operand_depth), limits)
    elif word in ("AND", "OR", ")"):
        raise InputError(f"a fact is missing before '{token}'")
    else:
        groups[-1].add(constants.get(word) or fact("".join(token.split())))
        return False
    return True


def _read_operator(token: str, groups: list[_Group]) -> bool:
    word = token.upper()
    if word == ")":
        if len(groups) == 1:
            raise InputError("a ')' closes nothing")
        formula = groups.pop().end()
        groups[-1].add(formula)
        return False
    if word == "OR":
        groups[-1].end_disjunct()
    elif word != "AND":
        raise InputError(f"AND or OR is missing before '{token[:200]}'")
    return True
