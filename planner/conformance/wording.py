"""Elements and conditions in plain words."""

from collections.abc import Iterable

from planner.budget import CutOff
from planner.conformance.diagram import Fragment, Kind, Node
from planner.formula import And, Fact, Formula, Not
from planner.model import Model
from planner.words import fact_words, object_words, value_words, variable_words

_UNNAMED = {
    Kind.PROCESS: "the process",
    Kind.SUB_PROCESS: "this sub-process",
    **dict.fromkeys([Kind.XOR, Kind.AND, Kind.OR, Kind.COMPLEX], "this gateway"),
    **dict.fromkeys([Kind.START, Kind.END, Kind.CATCH, Kind.THROW, Kind.BOUNDARY], "this event"),
}


def title(element: Node | Fragment) -> str:
    if isinstance(element, Fragment):
        return f"“{element.name}”" if element.name else "the composed steps"
    name = element.name or element.sam.get("action")
    if name and element.kind is not Kind.PROCESS:
        return f"“{name}”"
    return _UNNAMED.get(element.kind, "this step")


def cut_off_words(cut_off: CutOff) -> str:
    return f"The check ran out of {cut_off.resource} before it was done."


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def facts_words(model: Model, facts: Iterable[Fact], inside: str | None) -> str:
    return " and ".join(fact_words(model, fact, inside) for fact in facts)


def formula_words(model: Model, formula: Formula, inside: str | None, true: bool = True) -> str:
    """Negations are pushed down to the facts, where they read "is not"."""
    if isinstance(formula, Not):
        return formula_words(model, formula.operand, inside, not true)
    if isinstance(formula, Fact):
        return fact_words(model, formula, inside) if true else _denial(model, formula, inside)
    every = isinstance(formula, And) == true
    parts = []
    for operand in formula.operands:
        words = formula_words(model, operand, inside, true)
        inner = operand.operand if isinstance(operand, Not) else operand
        parts.append(words if isinstance(inner, Fact) else f"({words})")
    empty = "anything holds" if every else "the impossible holds"
    return (" and " if every else " or ").join(parts) or empty


def _denial(model: Model, fact: Fact, inside: str | None) -> str:
    variable = model.variables[fact.variable]
    owner = "" if fact.object == inside else f" of {object_words(model.object(fact.object))}"
    return f"{variable_words(variable)}{owner} is not {value_words(variable, fact.value)}"
