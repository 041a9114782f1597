"""The model file, `sam-model/1`."""

import json
import sys
from typing import Any

from planner.collector import collector_paused
from planner.errors import InputError, all_of
from planner.formats.document import FORMAT, DocumentError, read_document
from planner.formats.formula_syntax import effect_text, precondition_text
from planner.formats.json_places import lines_of, load_json
from planner.formats.naming import file_stem, title_of_file
from planner.formats.source import Imported, Source
from planner.formats.text import Text
from planner.limits import Limits
from planner.model import Action, BusinessObject, Model, Variable

# A stored model stays readable when the limits under which it was imported are lowered.
_UNLIMITED = Limits(nesting=sys.maxsize, actions=sys.maxsize, outcomes=sys.maxsize)


def is_model_file(content: str) -> bool:
    return content.lstrip().startswith("{") and FORMAT in content


def read_model_file(text: Text, limits: Limits) -> Imported:
    try:
        return read_document(load_json(text.content, limits), title_of_file(text.name), limits)
    except DocumentError as error:
        lines = lines_of(text.content, (place for place, _ in error.faults))
        errors = [InputError(cause, text.name, lines[place]) for place, cause in error.faults]
        raise all_of(errors) from None
    except InputError as error:
        raise error.at(text.name) from None


def write_model_file(model: Model) -> list[Source]:
    content = json.dumps(to_document(model), ensure_ascii=False, indent=2)
    return [Source(f"{file_stem(model.name)}.json", f"{content}\n".encode())]


@collector_paused()
def from_document(document: dict[str, Any]) -> Model:
    return read_document(document, "", _UNLIMITED).model


def to_document(model: Model) -> dict[str, Any]:
    objects = [_object_entry(each) for each in model.objects]
    return {"format": FORMAT, "name": model.name, "objects": objects}


def _object_entry(owner: BusinessObject) -> dict[str, Any]:
    return {
        **_naming(owner),
        "variables": [_variable_entry(variable) for variable in owner.variables],
        "actions": [_action_entry(action) for action in owner.actions],
    }


def _variable_entry(variable: Variable) -> dict[str, Any]:
    entry = {**_naming(variable), "values": list(variable.values), "initial": variable.initial}
    if variable.value_labels:
        entry["value_labels"] = dict(variable.value_labels)
    return entry


def _action_entry(action: Action) -> dict[str, Any]:
    optional = {
        "role": action.role,
        "repeatable": action.repeatable,
        "exceptional": action.exceptional,
        "note": action.note,
    }
    return {
        **_naming(action),
        "pre": precondition_text(action.pre, action.object),
        "effect": effect_text(action.outcomes, action.object),
        **{key: value for key, value in optional.items() if value},
    }


def _naming(named: BusinessObject | Variable | Action) -> dict[str, Any]:
    return {"name": named.name, "label": named.label} if named.label else {"name": named.name}
