"""Business objects as JSON with plain words. Nothing here needs a search."""

from typing import Any

from planner import words
from planner.analysis.life_cycle import life_cycle
from planner.formula import Fact
from planner.model import Action, BusinessObject, Model, Variable


def search_objects(model: Model, query: str = "") -> list[dict[str, Any]]:
    """A summary of each object whose name, label and variables hold every word of the query."""
    wanted = query.casefold().split()

    def matches(summary: dict[str, Any]) -> bool:
        text = " ".join([summary["name"], summary["label"], *summary["variables"]]).casefold()
        return all(word in text for word in wanted)

    return list(filter(matches, map(_summary, model.objects)))


def _summary(business_object: BusinessObject) -> dict[str, Any]:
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


def search_actions(model: Model, query: str, most: int) -> dict[str, Any]:
    """Actions that match by their own words come before those that need their object's too."""
    wanted = query.casefold().split()
    direct: list[tuple[Action, str]] = []
    by_object: list[tuple[Action, str]] = []
    for owner in model.objects:
        label = words.object_words(owner)
        for action in owner.actions:
            own = f"{action.label} {action.name}".casefold()
            missing = [word for word in wanted if word not in own]
            if all(word in label.casefold() for word in missing):
                (by_object if missing else direct).append((action, label))
    found = direct + by_object
    results = [
        {"object": action.object, "object_label": label, **_action(model, action)}
        for action, label in found[:most]
    ]
    return {"count": len(found), "results": results}


def describe_life_cycles(model: Model, business_object: BusinessObject) -> list[dict[str, Any]]:
    return [
        _variable(variable) | {"transitions": _transitions(model, variable)}
        for variable in business_object.variables
    ]


def _transitions(model: Model, variable: Variable) -> list[dict[str, Any]]:
    def named(action: Action) -> str:
        if action.object == variable.object:
            return words.action_words(action)
        return f"{words.action_words(action)} ({words.object_words(model.object(action.object))})"

    return [
        {"source": source, "target": target, "actions": [named(each) for each in actions]}
        for source, target, actions in life_cycle(model, variable)
    ]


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
        "precondition": words.formula_words(model, action.pre, action.object),
        "reads": sorted(action.reads),
        "outcomes": [words.outcome_words(model, each, action.object) for each in action.outcomes],
        "role": action.role,
        "repeatable": action.repeatable,
        "exceptional": action.exceptional,
        "note": action.note,
    }
