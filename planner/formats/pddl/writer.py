"""A model as a PDDL domain and problem, with one predicate for each fact."""

from planner.formats.naming import file_stem
from planner.formats.pddl.outline import outline_comments
from planner.formats.pddl.symbols import Symbols
from planner.formats.source import Source
from planner.formula import And, Fact, Formula, Not, conjuncts
from planner.model import Action, Model, Outcome

_FEW_VALUES = 16


def write_pddl(model: Model) -> list[Source]:
    """The problem has the initial statuses and an empty goal."""
    writer, stem = _Writer(model), file_stem(model.name)
    return [
        Source(f"{stem}-{kind}.pddl", "".join(f"{line}\n" for line in lines).encode())
        for kind, lines in [("domain", writer.domain()), ("problem", writer.problem())]
    ]


class _Writer:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._symbols = Symbols(model)

    def domain(self) -> list[str]:
        predicates = [
            "    " + " ".join(self._formula(Fact(key, value)) for value in variable.values)
            for key, variable in self._model.variables.items()
        ]
        return [
            f"(define (domain {self._symbols.domain})",
            "  (:requirements :strips :negative-preconditions :disjunctive-preconditions"
            " :non-deterministic)",
            *(["  (:predicates", *predicates, "  )"] if predicates else []),
            *(line for action in self._model.actions for line in self._action(action)),
            ")",
            "",
            "; The model's own names and labels. Planners need none of this.",
            *outline_comments(self._model),
        ]

    def problem(self) -> list[str]:
        return [
            "(define (problem initial-statuses)",
            f"  (:domain {self._symbols.domain})",
            "  (:init",
            *(f"    {self._formula(Fact(*status))}" for status in self._model.initial.items()),
            "  )",
            "  (:goal (and))",
            ")",
        ]

    def _action(self, action: Action) -> list[str]:
        required = {part.variable: part for part in conjuncts(action.pre) if isinstance(part, Fact)}
        outcomes = [self._outcome(outcome, required) for outcome in action.outcomes]
        effect = (
            outcomes[0] if action.deterministic else "\n      ".join(["(oneof", *outcomes]) + ")"
        )
        return [
            f"  (:action {self._symbols.actions[action]}",
            "    :parameters ()",
            f"    :precondition {self._formula(action.pre)}",
            f"    :effect {effect})",
        ]

    def _outcome(self, outcome: Outcome, required: dict[str, Fact]) -> str:
        parts: list[Formula] = []
        for fact in outcome:
            values = self._model.variables[fact.variable].values
            # Deleting all other values shows the variable best, but grows with its square.
            if len(values) > _FEW_VALUES and fact.variable in required:
                values = (required[fact.variable].value,)
            others = (Fact(fact.variable, value) for value in values if value != fact.value)
            parts += [fact, *map(Not, others)]
        return self._formula(And(tuple(parts)))

    def _formula(self, formula: Formula) -> str:
        if isinstance(formula, Fact):
            return f"({self._symbols.facts[formula]})"
        if isinstance(formula, Not):
            return f"(not {self._formula(formula.operand)})"
        operator = "and" if isinstance(formula, And) else "or"
        return f"({' '.join([operator, *map(self._formula, formula.operands)])})"
