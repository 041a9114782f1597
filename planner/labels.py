"""Readable labels for a model whose names say little.

An item is `OBJECT`, `OBJECT.variable`, `OBJECT.variable:value` or `OBJECT/action`.
"""

from collections.abc import Mapping
from dataclasses import replace

from planner.model import Action, BusinessObject, Model, Variable
from planner.versions.renames import NO_RENAMES, Renames


def action_item(action: Action) -> str:
    return f"{action.object}/{action.name}"


def labels_of(model: Model) -> dict[str, str]:
    """The label of every item, which is empty where the item has none."""
    labels = {each.name: each.label for each in model.objects}
    for key, variable in model.variables.items():
        labels[key] = variable.label
        for value in variable.values:
            labels[f"{key}:{value}"] = variable.value_labels.get(value, "")
    return labels | {action_item(action): action.label for action in model.actions}


def with_labels(model: Model, labels: Mapping[str, str]) -> Model:
    """An empty label removes the item's own. Items that the model lacks are ignored."""
    return replace(model, objects=tuple(_object(each, labels) for each in model.objects))


def inherit_labels(model: Model, previous: Model, renames: Renames = NO_RENAMES) -> Model:
    """Each item without a label gets the one that it had in the previous version."""
    own = labels_of(model)
    had = ((renames.item(item), label) for item, label in labels_of(previous).items() if label)
    return with_labels(model, {item: label for item, label in had if item and not own.get(item)})


def _object(owner: BusinessObject, labels: Mapping[str, str]) -> BusinessObject:
    return BusinessObject(
        owner.name,
        tuple(_variable(each, labels) for each in owner.variables),
        tuple(
            replace(each, label=labels.get(action_item(each), each.label)) for each in owner.actions
        ),
        labels.get(owner.name, owner.label),
    )


def _variable(variable: Variable, labels: Mapping[str, str]) -> Variable:
    value_labels = {
        value: label
        for value in variable.values
        if (label := labels.get(f"{variable.key}:{value}", variable.value_labels.get(value)))
    }
    label = labels.get(variable.key, variable.label)
    return replace(variable, label=label, value_labels=value_labels)
