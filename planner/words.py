"""A model's names and facts in plain words, such as "Approval is Not checked"."""

import re

from planner.formula import And, Fact, Formula, Not, Or
from planner.model import Action, BusinessObject, Model, Outcome, Variable

_CHUNK = re.compile(r"[^_\s]+")


def humanize(name: str) -> str:
    """`notChecked` becomes "Not checked". Abbreviations and codes such as `BO001` stay."""
    words = [word for chunk in _CHUNK.findall(name) for word in _camel_case_words(chunk)]
    text = " ".join(word.lower() if len(word) > 1 and word.istitle() else word for word in words)
    return text[:1].upper() + text[1:] or name


def _camel_case_words(chunk: str) -> list[str]:
    cuts = [
        index
        for index in range(1, len(chunk))
        if (chunk[index].isupper() and chunk[index - 1].islower())
        or (
            chunk[index].isdigit()
            and index > 2
            and chunk[index - 2 : index].isalpha()
            and chunk[index - 1].islower()
        )
    ]
    return [chunk[start:end] for start, end in zip([0, *cuts], [*cuts, len(chunk)], strict=True)]


def object_words(business_object: BusinessObject) -> str:
    return business_object.label or humanize(business_object.name)


def action_words(action: Action) -> str:
    return action.label or action.name


def variable_words(variable: Variable) -> str:
    return variable.label or humanize(variable.name)


def value_words(variable: Variable, value: str) -> str:
    return variable.value_labels.get(value) or humanize(value)


def fact_words(model: Model, fact: Fact, inside: str | None = None) -> str:
    """Names the fact's object too, unless that is the object `inside`."""
    return _values_words(model, [fact], "is", inside)


def formula_words(model: Model, formula: Formula, inside: str | None = None) -> str:
    """Such as "Archiving is not Archived and Approval is any of Granted, Not necessary"."""
    return _phrase(model, formula, True, inside)[0]


def _phrase(model: Model, formula: Formula, positive: bool, inside: str | None) -> tuple[str, str]:
    """The words, with NOT moved inward, and the connective on top if there is one."""
    if isinstance(formula, Not):
        return _phrase(model, formula.operand, not positive, inside)
    if isinstance(formula, Fact):
        return _values_words(model, [formula], "is" if positive else "is not", inside), ""
    connective = "and" if isinstance(formula, And) == positive else "or"
    operands = formula.operands
    if len(operands) == 1:
        return _phrase(model, operands[0], positive, inside)
    if not operands:
        return "Always" if connective == "and" else "Never", ""
    facts = [each for each in operands if isinstance(each, Fact)]
    one_variable = len(facts) == len(operands) and len({each.variable for each in facts}) == 1
    if isinstance(formula, Or) and one_variable:
        return _values_words(model, facts, "is any of" if positive else "is none of", inside), ""
    texts = []
    for operand in operands:
        text, inner = _phrase(model, operand, positive, inside)
        texts.append(text if inner in ("", connective) else f"({text})")
    return f" {connective} ".join(texts), connective


def _values_words(model: Model, facts: list[Fact], verb: str, inside: str | None) -> str:
    variable = model.variables[facts[0].variable]
    owner = (
        "" if variable.object == inside else f" of {object_words(model.object(variable.object))}"
    )
    values = ", ".join(value_words(variable, fact.value) for fact in facts)
    return f"{variable_words(variable)}{owner} {verb} {values}"


def outcome_words(model: Model, outcome: Outcome, inside: str | None = None) -> str:
    return " and ".join(fact_words(model, fact, inside) for fact in outcome) or "Nothing changes"
