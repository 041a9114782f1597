"""A model's names and facts in plain words, such as "Approval is Not checked"."""

import re

from planner.formula import Fact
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
    variable = model.variables[fact.variable]
    owner = "" if fact.object == inside else f" of {object_words(model.object(fact.object))}"
    return f"{variable_words(variable)}{owner} is {value_words(variable, fact.value)}"


def outcome_words(model: Model, outcome: Outcome, inside: str | None = None) -> str:
    return " and ".join(fact_words(model, fact, inside) for fact in outcome) or "Nothing changes"
