"""The checks that keep a draft a readable model after every save."""

from collections import Counter
from collections.abc import Iterable, Mapping

from django.conf import settings

from planner.errors import InputError
from planner.formats.bounds import check_actions, check_outcomes
from planner.formula import Fact
from planner.names import check_printable, is_name
from planner.recursion import make_stack_room
from samweb.modeling.drafts.content import Content, Entry, facts_of, items, statuses_in


def check_condition(condition: object, depth: int = 0) -> None:
    """Raises `InputError` unless it has the shape of a condition."""
    # A formula can hold two groups within one pair of parentheses.
    if depth > 2 * settings.LIMITS.nesting + 2:
        raise InputError(f"the nesting is deeper than the limit of {settings.LIMITS.nesting:,}")
    make_stack_room(depth)
    match condition:
        case {"join": "all" | "any", "parts": [*parts], "negated": bool(), **rest} if not rest:
            for part in parts:
                check_condition(part, depth + 1)
        case {"statuses": [*statuses], "negated": bool(), **rest} if depth and not rest:
            if not statuses or not all(isinstance(each, str) for each in statuses):
                raise InputError("a condition's statuses are one or more ids")
        case _:
            raise InputError(
                "a condition is {join, parts, negated}; a part may also be {statuses, negated}"
            )


def check_content(content: Content) -> None:
    """Raises `InputError` unless the entries, each of the right shape, make a model together."""
    entries = list(items(content))
    _refuse_twins((entry["id"] for _, entry in entries), "the id")
    _refuse_twins((item for item, _ in entries), "the name")
    for _, entry in entries:
        check_printable("".join(entry.get(key, "") for key in ("id", "name", "label")))
        if not (entry["name"].strip() if "pre" in entry else is_name(entry["name"])):
            name = entry["name"][:200]
            raise InputError(f"the name '{name}' may hold only letters, digits, '_' and '-'")
    check_actions(sum(len(owner["actions"]) for owner in content), settings.LIMITS)
    facts = facts_of(content)
    for owner in content:
        for variable in owner["variables"]:
            if variable["initial"] not in (each["id"] for each in variable["statuses"]):
                raise InputError(f"“{variable['label']}” must start at one of its own statuses")
        for action in owner["actions"]:
            _check_action(action, facts)


def _check_action(action: Entry, facts: Mapping[str, Fact]) -> None:
    check_printable(action["role"] + action["note"])
    check_outcomes(len(action["outcomes"]), settings.LIMITS)
    for statuses in [statuses_in(action["pre"]), *action["outcomes"]]:
        if missing := [each for each in statuses if each not in facts]:
            raise InputError(f"“{action['label']}” uses '{missing[0][:200]}', which is gone")
    for condition in (pending := [action["pre"]]):
        pending += condition.get("parts", ())
        if len({facts[each].variable for each in condition.get("statuses", ())}) > 1:
            raise InputError(f"in “{action['label']}”, listed statuses must be of one variable")
    for outcome in action["outcomes"]:
        if len({facts[each].variable for each in outcome}) < len(outcome):
            raise InputError(f"an outcome of “{action['label']}” sets one variable twice")


def _refuse_twins(texts: Iterable[str], what: str) -> None:
    for text, count in Counter(texts).most_common(1):
        if count > 1:
            raise InputError(f"two items have {what} '{text[:200]}'")
