"""A model's items: `OBJECT`, `OBJECT.variable`, `OBJECT.variable:value` and `OBJECT/action`."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from planner import words
from planner.model import Model
from planner.names import match_name

OBJECT, VARIABLE, VALUE, ACTION = "", ".", ":", "/"
"""Each kind of item, as the sign before its name."""
KINDS = {OBJECT: "object", VARIABLE: "variable", VALUE: "value", ACTION: "action"}

_ITEM = re.compile(r"([^./]*)(?:/(.*)|\.([^:]*)(?::(.*))?)?", re.DOTALL)
_FACT = re.compile(r"[^\s():]+\s*:\s*[^\s()]+")


class Parts(NamedTuple):
    """An item taken apart. An object's holder is empty."""

    holder: str
    kind: str
    name: str


def parts_of(item: str) -> Parts:
    match = _ITEM.fullmatch(item)
    assert match is not None
    owner, action, variable, value = match.groups()
    if value is not None:
        return Parts(f"{owner}.{variable}", VALUE, value)
    if variable is not None:
        return Parts(owner, VARIABLE, variable)
    return Parts("", OBJECT, owner) if action is None else Parts(owner, ACTION, action)


def items_of(model: Model) -> Iterator[str]:
    """Every item, each after the one that holds it."""
    for owner in model.objects:
        yield owner.name
        for variable in owner.variables:
            yield variable.key
            yield from (f"{variable.key}:{value}" for value in variable.values)
        yield from (f"{owner.name}/{action.name}" for action in owner.actions)


def item_meant(typed: str, model: Model) -> str:
    """The item in the model's own spelling. It raises `InputError` if there is none."""
    holder, kind, name = parts_of(typed)
    if kind == OBJECT:
        return model.object(name).name
    if kind == VALUE:
        return str(model.fact(typed))
    owner = model.object(holder)
    known = [each.name for each in (owner.actions if kind == ACTION else owner.variables)]
    return owner.name + kind + match_name(name, known, KINDS[kind], owner.name)


def item_words(item: str, model: Model) -> str:
    holder, kind, name = parts_of(item)
    if kind == OBJECT:
        return words.object_words(model.object(name))
    if kind == VARIABLE:
        return words.variable_words(model.variables[item])
    if kind == VALUE:
        return words.value_words(model.variables[holder], name)
    return words.action_words(model.action(holder, name))


def facts_in(formula: str) -> list[str]:
    return ["".join(fact.split()) for fact in _FACT.findall(formula)]


def with_facts_respelt(formula: str, spelling: Callable[[str], str]) -> str:
    """The text of a formula with each fact replaced, and all else as it was written."""
    return _FACT.sub(lambda fact: spelling("".join(fact[0].split())), formula)
