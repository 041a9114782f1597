"""A model's names and facts in plain words, such as "Approval is Not checked"."""

import re
from functools import lru_cache

from planner.formula import And, Fact, Formula, Not, Or
from planner.model import Action, BusinessObject, Model, Outcome, Variable

_CHUNK = re.compile(r"[^_\s]+")
_EMPTY = {"and": "Always", "or": "Never"}


@lru_cache(maxsize=4096)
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

    def phrase(part: Formula, positive: bool) -> tuple[str, str]:
        """The words, with NOT moved inward, and the connective on top if there is one."""
        if isinstance(part, Not):
            return phrase(part.operand, not positive)
        if isinstance(part, Fact):
            return _values_words(model, [part], "is" if positive else "is not", inside), ""
        connective = "and" if isinstance(part, And) == positive else "or"
        if not part.operands:
            return _EMPTY[connective], ""
        if len(part.operands) == 1:
            return phrase(part.operands[0], positive)
        if facts := _choice_of_values(part):
            verb = "is any of" if positive else "is none of"
            return _values_words(model, facts, verb, inside), ""
        phrases = [phrase(operand, positive) for operand in part.operands]
        texts = [text if inner in ("", connective) else f"({text})" for text, inner in phrases]
        return f" {connective} ".join(texts), connective

    return phrase(formula, True)[0]


def _choice_of_values(formula: And | Or) -> list[Fact]:
    """Its facts, if the formula only asks one variable to have any of some values."""
    facts = [each for each in formula.operands if isinstance(each, Fact)]
    one_variable = len(facts) == len(formula.operands) and len({f.variable for f in facts}) == 1
    return facts if isinstance(formula, Or) and one_variable else []


def _values_words(model: Model, facts: list[Fact], verb: str, inside: str | None) -> str:
    variable = model.variables[facts[0].variable]
    owner = (
        "" if variable.object == inside else f" of {object_words(model.object(variable.object))}"
    )
    values = ", ".join(value_words(variable, fact.value) for fact in facts)
    return f"{variable_words(variable)}{owner} {verb} {values}"


def outcome_words(model: Model, outcome: Outcome, inside: str | None = None) -> str:
    return " and ".join(fact_words(model, fact, inside) for fact in outcome) or "Nothing changes"
