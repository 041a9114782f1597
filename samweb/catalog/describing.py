"""Business objects in plain words, for the editor's menus."""

from typing import Any

from planner import words
from planner.formula import Fact
from planner.model import Action, BusinessObject, Model, Variable


def summarize_object(business_object: BusinessObject) -> dict[str, Any]:
    return {
        "name": business_object.name,
        "label": words.object_words(business_object),
        "variables": [words.variable_words(variable) for variable in business_object.variables],
        "actions": len(business_object.actions),
    }


def describe_object(model: Model, business_object: BusinessObject) -> dict[str, Any]:
    return {
        "name": business_object.name,
        "label": words.object_words(business_object),
        "variables": [_variable(variable) for variable in business_object.variables],
        "actions": [_action(model, action) for action in business_object.actions],
    }


def _variable(variable: Variable) -> dict[str, Any]:
    return {
        "name": variable.name,
        "label": words.variable_words(variable),
        "initial": variable.initial,
        "values": [
            {
                "name": value,
                "label": words.value_words(variable, value),
                "fact": str(Fact(variable.key, value)),
            }
            for value in variable.values
        ],
    }


def _action(model: Model, action: Action) -> dict[str, Any]:
    return {
        "name": action.name,
        "label": words.action_words(action),
        "outcomes": [words.outcome_words(model, each, action.object) for each in action.outcomes],
    }
