"""What the elements of a generated process say."""

from collections.abc import Collection, Mapping, Sequence

from planner.bpmn.generate.blocks import Step
from planner.bpmn.generate.knowledge import Knowledge
from planner.bpmn.generate.process import Branch
from planner.formula import Fact, Formula, Or, variables_of
from planner.model import Action, Model
from planner.words import (
    action_words,
    formula_words,
    object_words,
    outcome_words,
    value_words,
    variable_words,
)

_MOST_OUTCOMES_NAMED = 3
_LONGEST_CONDITION = 160
_SAYS_NOTHING = frozenset(
    ("status", "state", "stage", "life cycle", "lifecycle", "workflow state", "marking")
)
"""Names of variables that add nothing to their values."""
_STEM = 4


def task_name(model: Model, action: Action, with_object: bool) -> str:
    name = action_words(action)
    return f"{name}\n({object_words(model.object(action.object))})" if with_object else name


def failure_note(model: Model, step: Step) -> str:
    if not step.fails:
        return ""
    return _listing("The goal cannot be reached if:", model, step.action, step.fails)


def phase_name(
    model: Model, steps: Sequence[Step], known: Knowledge, goal: Collection[Formula]
) -> str:
    """Its part of the goal, or else the last status that it sets: "Sales order: Released"."""
    owner = steps[0].action.object
    title = object_words(model.object(owner))
    written = {key for step in steps for key in step.action.writes}
    sure = (Fact(key, min(values)) for key, values in reversed(known.items()) if len(values) == 1)
    achieved = [fact for fact in sure if fact.variable in written and fact.object == owner]
    if not achieved:
        return f"{title}: {action_words(steps[-1].action)}"
    fact = next((each for each in achieved if each in goal), achieved[0])
    variable = model.variables[fact.variable]
    subject, value = variable_words(variable), value_words(variable, fact.value)
    if subject.lower() in _SAYS_NOTHING or subject[:_STEM].lower() == value[:_STEM].lower():
        return f"{title}: {value}"
    return f"{title}: {subject} is {value}"


def phase_note(steps: Sequence[Step]) -> str:
    red = dict.fromkeys(action_words(step.action) for step in steps if step.fails)
    return "\n- ".join(["The goal cannot be reached if one of these fails:", *red]) if red else ""


def question(model: Model, step: Step) -> str:
    """The name of the XOR split that follows the step."""
    surviving = [set(each) for at, each in enumerate(step.action.outcomes) if at not in step.fails]
    differing = set.union(*surviving) - set.intersection(*surviving)
    variables = {fact.variable for fact in differing}
    if len(variables) > 1:
        return "Which outcome?"
    return f"{variable_words(model.variables[variables.pop()])}?"


def branch(model: Model, action: Action, outcomes: tuple[int, ...]) -> Branch:
    """A branch with too many outcomes to name has them all in its documentation."""
    if len(outcomes) <= _MOST_OUTCOMES_NAMED:
        return Branch(_any_of(model, action, outcomes), "", outcomes)
    name = f"{_any_of(model, action, outcomes[:1])}, or {len(outcomes) - 1} other outcomes"
    return Branch(name, _listing("Taken if:", model, action, outcomes), outcomes)


def status_question(model: Model, conditions: Sequence[Formula]) -> str:
    """The name of an XOR split on statuses."""
    variables = variables_of(Or(tuple(conditions)))
    if len(variables) != 1:
        return "Which statuses?"
    return f"{variable_words(model.variables[min(variables)])}?"


def status_branch(model: Model, cases: Mapping[int, Formula], inside: str | None) -> Branch:
    """The branch for any of the cases. A condition too long to name is in the documentation."""
    conditions = list(cases.values())
    operands = [each.operands if isinstance(each, Or) else (each,) for each in conditions]
    when = Or(sum(operands, ())) if len(conditions) > 1 else conditions[0]
    words = formula_words(model, when, inside)
    if len(words) <= _LONGEST_CONDITION:
        return Branch(words, "", tuple(cases), when)
    start = words[:_LONGEST_CONDITION].rsplit(" ", 1)[0]
    return Branch(f"{start} …", f"Taken if: {words}", tuple(cases), when)


def _any_of(model: Model, action: Action, numbers: tuple[int, ...]) -> str:
    outcomes = [action.outcomes[number] for number in numbers]
    variables = {fact.variable for outcome in outcomes for fact in outcome}
    if len(variables) == 1 and all(outcomes):
        variable = model.variables[variables.pop()]
        others = [value_words(variable, outcome[0].value) for outcome in outcomes[1:]]
        return " or ".join([outcome_words(model, outcomes[0], action.object), *others])
    return ", or ".join(outcome_words(model, outcome, action.object) for outcome in outcomes)


def _listing(heading: str, model: Model, action: Action, numbers: tuple[int, ...]) -> str:
    lines = (outcome_words(model, action.outcomes[number], action.object) for number in numbers)
    return "\n- ".join([heading, *lines])
