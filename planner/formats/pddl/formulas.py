"""Reads conditions and effects, and refuses the constructs that SAM lacks."""

from planner.errors import InputError
from planner.formats.pddl.declarations import known, read_parameters
from planner.formats.pddl.expressions import Expression
from planner.formats.pddl.syntax import (
    ANY_TYPE,
    EMPTY,
    EQUALS,
    Atom,
    Compound,
    Declarations,
    Node,
    Parameters,
)
from planner.formats.pddl.type_checks import TypeChecker

UNSUPPORTED = {
    "when": "conditional effects",
    "probabilistic": "probabilistic effects",
    "preference": "preferences",
    "unknown": "unknown initial statuses",
    ":derived": "derived predicates",
    ":axiom": "derived predicates",
    ":constraints": "trajectory constraints",
    ":observe": "sensing actions",
    ":duration": "durative actions",
    ":durative-action": "durative actions",
    ":process": "continuous processes",
    ":event": "continuous processes",
    **dict.fromkeys(["<", "<=", "=", ">=", ">"], "numeric conditions"),
    **dict.fromkeys(
        ["increase", "decrease", "assign", "scale-up", "scale-down"], "numeric effects"
    ),
}
_OPERATORS = frozenset({"and", "or", "not", "imply", "forall", "exists", "oneof", "labeled-oneof"})


def refusal(keyword: str, where: Expression) -> InputError:
    return where.error(f"{UNSUPPORTED[keyword]} ('{keyword}') have no counterpart in a SAM model")


class FormulaReader:
    def __init__(self, declared: Declarations) -> None:
        self.declared = declared
        self.types = TypeChecker(declared)
        self.saw_costs = False
        self._infers_predicates = not declared.predicates

    def condition(self, expression: Expression, scope: Parameters, negated: bool = False) -> Node:
        """With `negated`, its opposite. `imply` uses that to add no level of nesting."""
        head = expression.head
        junction = "and" if (head not in ("or", "imply", "exists")) != negated else "or"
        if not expression or head in ("and", "or"):
            parts = [self.condition(part, scope, negated) for part in expression.lists()]
            return Compound(junction, tuple(parts))
        if head == "not":
            operand = self.condition(expression.operands(1)[0], scope)
            return operand if negated else Compound("not", (operand,))
        if head == "imply":
            premise, conclusion = expression.operands(2)
            unless = self.condition(premise, scope, not negated)
            return Compound(junction, (unless, self.condition(conclusion, scope, negated)))
        if head in ("forall", "exists"):
            parameters, body = self._quantified(expression)
            operand = self.condition(body, scope | parameters, negated)
            return Compound(junction, (operand,), parameters)
        atom = self._equality(expression, scope) or self.atom(expression, scope)
        return Compound("not", (atom,)) if negated else atom

    def effect(self, expression: Expression, scope: Parameters) -> Node:
        head = expression.head
        if not expression:
            return EMPTY
        if head == "not":
            return Compound("not", (self.atom(expression.operands(1)[0], scope),))
        if head in ("and", "oneof", "labeled-oneof"):
            parts = expression.lists() if head == "and" else _alternatives(expression)
            operands = [self.effect(part, scope) for part in parts]
            return Compound(head.removeprefix("labeled-"), tuple(operands))
        if head == "forall":
            parameters, body = self._quantified(expression)
            return Compound("and", (self.effect(body, scope | parameters),), parameters)
        if head == "increase" and _is_total_cost(expression[1:2]):
            self.saw_costs = True
            return EMPTY
        return self.atom(expression, scope)

    def atom(self, expression: Expression, scope: Parameters) -> Atom:
        head = expression.head
        if head not in self.declared.predicates:
            head = self._undeclared_predicate(expression)
        elif head in UNSUPPORTED and any(isinstance(part, list) for part in expression):
            raise refusal(head, expression)
        terms = self._terms(expression, scope)
        if len(terms) != (arity := len(self.declared.predicates[head])):
            raise expression.error(f"'{head[:200]}' takes {arity} argument(s), not {len(terms)}")
        self.types.check_arguments(atom := Atom(head, terms), scope, expression)
        return atom

    def _undeclared_predicate(self, expression: Expression) -> str:
        head = expression.head
        if head in UNSUPPORTED:
            raise refusal(head, expression)
        if not head:
            raise expression.error("a predicate or an operator is missing after '('")
        if head in _OPERATORS:
            raise expression.error(f"'{head}' cannot be used here")
        spelling = expression.as_symbol(expression[0])
        if self._infers_predicates:
            slots = range(len(expression) - 1)
            self.declared.predicates[head] = {f"?{index}": (ANY_TYPE,) for index in slots}
            self.declared.predicate_spellings[head] = spelling
        return known(spelling, self.declared.predicates, "predicate", expression)

    def _equality(self, expression: Expression, scope: Parameters) -> Atom | None:
        if expression.head != EQUALS or any(isinstance(part, list) for part in expression):
            return None
        if len(expression) != 3:
            raise expression.error("'=' takes 2 arguments")
        return Atom(EQUALS, self._terms(expression, scope))

    def _terms(self, expression: Expression, scope: Parameters) -> tuple[str, ...]:
        return tuple(
            known(term, scope, "parameter", expression)
            if term[0] == "?"
            else known(term, self.declared.constants, "object or constant", expression)
            for term in expression.symbols()
        )

    def _quantified(self, expression: Expression) -> tuple[Parameters, Expression]:
        parameters, body = expression.operands(2)
        return read_parameters(parameters, self.declared), body


def _alternatives(choice: Expression) -> list[Expression]:
    if choice.head == "oneof":
        alternatives = choice.lists()
    else:
        labelled = len(choice) > 1 and isinstance(choice[1], str)
        alternatives = [_outcome_body(part) for part in choice.lists(1 + labelled)]
    if not alternatives:
        raise choice.error(f"'{choice.head}' has no outcomes")
    return alternatives


def _outcome_body(outcome: Expression) -> Expression:
    if outcome.head != "outcome" or len(outcome) != 3:
        raise outcome.error("each part of 'labeled-oneof' must be (outcome NAME EFFECT)")
    return outcome.as_list(outcome[2])


def _is_total_cost(targets: list[Expression | str]) -> bool:
    names = [target.lower() if isinstance(target, str) else target.head for target in targets]
    return names == ["total-cost"]
