"""The checks that keep a draft a readable model after every save."""

from collections import Counter
from collections.abc import Iterable, Mapping

from django.conf import settings

from planner.errors import InputError
from planner.formats.bounds import check_actions, check_outcomes
from planner.names import check_printable, is_name
from samweb.modeling.drafts.content import Content, Entry, items, statuses_in


def check_condition(condition: object, depth: int = 0) -> None:
    """Raises `InputError` unless it has the shape of a condition."""
    # A formula can hold two groups within one pair of parentheses.
    if depth > 2 * settings.LIMITS.nesting + 2:
        raise InputError(f"the nesting is deeper than the limit of {settings.LIMITS.nesting:,}")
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


def check_content(content: Content, sound: Content | None = None) -> None:
    """Raises `InputError` unless the entries, each of the right shape, make a model together.

    Objects that it shares with earlier, `sound` content are checked only where they may suffer.
    """
    shared = {id(owner) for owner in sound or ()}
    changed = [owner for owner in content if id(owner) not in shared]
    _refuse_twins((entry["id"] for _, entry in items(content)), "the id")
    _refuse_twins((owner["name"] for owner in content), "the name")
    _refuse_twins((item for item, _ in items(changed)), "the name")
    for _, entry in items(changed):
        _check_entry(entry)
    check_actions(sum(len(owner["actions"]) for owner in content), settings.LIMITS)
    variables = _variables_of(content)
    keeps_statuses = _variables_of(sound or []).items() <= variables.items()
    for owner in changed if keeps_statuses else content:
        for action in owner["actions"]:
            _check_action(action, variables)


def _variables_of(content: Content) -> dict[str, str]:
    """The id of each status's variable."""
    variables = (variable for owner in content for variable in owner["variables"])
    return {status["id"]: each["id"] for each in variables for status in each["statuses"]}


def _check_entry(entry: Entry) -> None:
    name = entry["name"]
    check_printable("".join(entry.get(key, "") for key in ("id", "name", "label", "role", "note")))
    if not (name.strip() if "pre" in entry else is_name(name)):
        raise InputError(f"the name '{name[:200]}' may hold only letters, digits, '_' and '-'")
    if "initial" in entry and entry["initial"] not in (each["id"] for each in entry["statuses"]):
        raise InputError(f"“{entry['label']}” must start at one of its own statuses")


def _check_action(action: Entry, variables: Mapping[str, str]) -> None:
    check_outcomes(len(action["outcomes"]), settings.LIMITS)
    for statuses in [statuses_in(action["pre"]), *action["outcomes"]]:
        if missing := [each for each in statuses if each not in variables]:
            raise InputError(f"“{action['label']}” uses '{missing[0][:200]}', which is gone")
    for condition in (pending := [action["pre"]]):
        pending += condition.get("parts", ())
        if len({variables[each] for each in condition.get("statuses", ())}) > 1:
            raise InputError(f"in “{action['label']}”, listed statuses must be of one variable")
    for outcome in action["outcomes"]:
        if len({variables[each] for each in outcome}) < len(outcome):
            raise InputError(f"an outcome of “{action['label']}” sets one variable twice")


def _refuse_twins(texts: Iterable[str], what: str) -> None:
    for text, count in Counter(texts).most_common(1):
        if count > 1:
            raise InputError(f"two items have {what} '{text[:200]}'")
