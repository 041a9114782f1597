"""What the elements of a generated process say."""

from planner.bpmn.process import Branch, Step
from planner.model import Action, Model
from planner.words import action_words, object_words, outcome_words, value_words, variable_words

_MOST_OUTCOMES_NAMED = 3


def task_name(model: Model, action: Action, with_object: bool) -> str:
    name = action_words(action)
    return f"{name}\n({object_words(model.object(action.object))})" if with_object else name


def failure_note(model: Model, step: Step) -> str:
    if not step.fails:
        return ""
    return _listing("The goal cannot be reached if:", model, step.action, step.fails)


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
        return Branch(outcomes, _any_of(model, action, outcomes), "")
    name = f"{_any_of(model, action, outcomes[:1])}, or {len(outcomes) - 1} other outcomes"
    return Branch(outcomes, name, _listing("Taken if:", model, action, outcomes))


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
