"""A model as the editor holds it: JSON in which every item has an id that outlives its name.

Conditions and outcomes refer to statuses by id, so a rename changes one entry. An item that the
draft began with has its first spelling as its id, such as `CQ.approval:granted`.
"""

from collections.abc import Container, Iterator, Mapping
from typing import Any, TypeAlias

from planner import words
from planner.formula import And, Fact, Formula, Not, Or
from planner.labels import action_item
from planner.model import Action, BusinessObject, Model, Outcome, Variable

Entry: TypeAlias = dict[str, Any]
"""An object, variable, status or action. Its `label` is what people read, and is never empty."""
Content: TypeAlias = list[Entry]
Condition: TypeAlias = dict[str, Any]
"""`{statuses, negated}` for any of one variable's statuses, or a group `{join, parts, negated}`."""

_EXTRAS = ("role", "repeatable", "exceptional", "note")


def to_content(model: Model) -> Content:
    return [
        {
            "id": owner.name,
            "name": owner.name,
            "label": words.object_words(owner),
            "variables": [_variable_entry(each) for each in owner.variables],
            "actions": [_action_entry(each) for each in owner.actions],
        }
        for owner in model.objects
    ]


def to_model(name: str, content: Content, acting: Container[str] | None = None) -> Model:
    """Given the ids of the `acting` objects, the others have no actions."""
    facts = facts_of(content)

    def business_object(owner: Entry) -> BusinessObject:
        actions = owner["actions"] if acting is None or owner["id"] in acting else []
        return BusinessObject(
            owner["name"],
            tuple(_variable(owner["name"], each, facts) for each in owner["variables"]),
            tuple(_action(owner["name"], each, facts) for each in actions),
            _own_label(owner),
        )

    return Model(name, tuple(map(business_object, content)))


def facts_of(content: Content) -> dict[str, Fact]:
    """The fact of each status, by its id."""
    return {
        status["id"]: Fact(f"{owner['name']}.{variable['name']}", status["name"])
        for owner in content
        for variable in owner["variables"]
        for status in variable["statuses"]
    }


def items(content: Content) -> Iterator[tuple[str, Entry]]:
    """Every entry, with its item as it is spelt now."""
    for owner in content:
        yield owner["name"], owner
        for variable in owner["variables"]:
            yield (key := f"{owner['name']}.{variable['name']}"), variable
            yield from ((f"{key}:{each['name']}", each) for each in variable["statuses"])
        yield from ((f"{owner['name']}/{each['name']}", each) for each in owner["actions"])


def statuses_in(condition: Condition) -> Iterator[str]:
    for each in (pending := [condition]):
        pending += each.get("parts", ())
        yield from each.get("statuses", ())


def to_condition(formula: Formula, ids: Mapping[Fact, str] | None = None) -> Condition:
    """The formula as a group. A status that `ids` lacks has its spelling as its id."""
    condition = _condition(formula, ids or {})
    return condition if "parts" in condition else _group("all", [condition], False)


def _condition(formula: Formula, ids: Mapping[Fact, str]) -> Condition:
    negated = isinstance(formula, Not)
    if isinstance(formula, Not):
        formula = formula.operand
    if isinstance(formula, Not):
        return _group("any", [_condition(formula, ids)], negated)
    operands = (formula,) if isinstance(formula, Fact) else formula.operands
    facts = [each for each in dict.fromkeys(operands) if isinstance(each, Fact)]
    one_variable = len(facts) == len(operands) and len({each.variable for each in facts}) == 1
    if one_variable and not isinstance(formula, And):
        return {"statuses": [ids.get(each) or str(each) for each in facts], "negated": negated}
    join = "all" if isinstance(formula, And) else "any"
    return _group(join, [_condition(each, ids) for each in operands], negated)


def _group(join: str, parts: list[Condition], negated: bool) -> Condition:
    return {"join": join, "parts": parts, "negated": negated}


def _formula(condition: Condition, facts: Mapping[str, Fact]) -> Formula:
    operands: list[Formula] = [facts[each] for each in condition.get("statuses", ())]
    operands += [_formula(each, facts) for each in condition.get("parts", ())]
    joined = And if condition.get("join") == "all" else Or
    formula = operands[0] if len(operands) == 1 else joined(tuple(operands))
    return Not(formula) if condition["negated"] else formula


def _variable_entry(variable: Variable) -> Entry:
    return {
        "id": variable.key,
        "name": variable.name,
        "label": words.variable_words(variable),
        "initial": f"{variable.key}:{variable.initial}",
        "statuses": [
            {
                "id": f"{variable.key}:{each}",
                "name": each,
                "label": words.value_words(variable, each),
            }
            for each in variable.values
        ],
    }


def _action_entry(action: Action) -> Entry:
    return {
        "id": action_item(action),
        "name": action.name,
        "label": words.action_words(action),
        "pre": to_condition(action.pre),
        "outcomes": [[str(fact) for fact in outcome] for outcome in action.outcomes],
        **{key: getattr(action, key) for key in _EXTRAS},
    }


def _variable(owner: str, entry: Entry, facts: Mapping[str, Fact]) -> Variable:
    return Variable(
        owner,
        entry["name"],
        tuple(each["name"] for each in entry["statuses"]),
        facts[entry["initial"]].value,
        _own_label(entry),
        {each["name"]: label for each in entry["statuses"] if (label := _own_label(each))},
    )


def _action(owner: str, entry: Entry, facts: Mapping[str, Fact]) -> Action:
    """Outcomes may be equal while they are being edited. They count once."""
    outcomes: dict[frozenset[str], Outcome] = {}
    for outcome in entry["outcomes"]:
        outcomes.setdefault(frozenset(outcome), tuple(facts[each] for each in outcome))
    return Action(
        owner,
        entry["name"],
        _formula(entry["pre"], facts),
        tuple(outcomes.values()),
        "" if entry["label"] == entry["name"] else entry["label"],
        **{key: entry[key] for key in _EXTRAS},
    )


def _own_label(entry: Entry) -> str:
    """A label that only repeats the name is not stored."""
    return "" if entry["label"] == words.humanize(entry["name"]) else str(entry["label"])
