"""Comments that carry through PDDL what it has no place for: exact names, labels and objects.

They only name things. They are used if the logic proves their variables, and else set aside.
"""

import json
import re
from dataclasses import replace
from typing import Any

from planner.formats.document import FORMAT
from planner.formats.model_file import from_document, to_document
from planner.formats.pddl.exclusion import exactly_one
from planner.formats.pddl.ground_task import GroundTask
from planner.formats.pddl.layout import Layout
from planner.formats.pddl.symbols import Symbols
from planner.formula import Fact
from planner.model import Model, Variable

_MARK = "; sam-outline "
_COMMENT = re.compile(f"^[ \t]*{_MARK}(.*)", re.MULTILINE)


def outline_comments(model: Model) -> list[str]:
    objects = to_document(model)["objects"]
    for entry in objects:
        for action in entry["actions"]:
            del action["pre"], action["effect"]
    return [_MARK + json.dumps(entry) for entry in [{"name": model.name}, *objects]]


def has_outline(content: str) -> bool:
    return _COMMENT.search(content) is not None


def read_outline(content: str) -> Model | None:
    """The outlined model, whose actions do nothing. None if the comments are missing or damaged."""
    try:
        title, *objects = [json.loads(line) for line in _COMMENT.findall(content)]
        return from_document({**title, "format": FORMAT, "objects": list(map(_idle, objects))})
    except (ValueError, TypeError, KeyError, RecursionError):
        return None


def outline_layout(task: GroundTask, outline: Model) -> Layout | None:
    symbols = Symbols(outline)
    atom_of = {fact: symbol.lower() for fact, symbol in symbols.facts.items()}
    if set(atom_of.values()) != task.atoms.keys():
        return None
    variables: dict[str, Variable] = {}
    for key, variable in outline.variables.items():
        values = {atom_of[Fact(key, value)]: value for value in variable.values}
        if not exactly_one(task, set(values)):
            return None
        (initial,) = task.initial.intersection(values)
        variables[key] = replace(variable, initial=values[initial])
    objects = tuple(
        replace(owner, variables=tuple(variables[each.key] for each in owner.variables))
        for owner in outline.objects
    )
    return Layout(
        Model(outline.name, objects),
        {atom: fact for fact, atom in atom_of.items()},
        actions={symbol.lower(): action for action, symbol in symbols.actions.items()},
    )


def outline_initial(outline: Model) -> frozenset[str]:
    symbols = Symbols(outline)
    return frozenset(symbols.facts[Fact(*status)].lower() for status in outline.initial.items())


def _idle(entry: dict[str, Any]) -> dict[str, Any]:
    return {**entry, "actions": [{**action, "effect": "NOTHING"} for action in entry["actions"]]}
