"""What a model says, read back as the arrows of a state machine."""

from planner.formula import holds
from planner.words import value_words


def arrows(model, key=None):
    """Each pair of different statuses, in words, between which some action moves the variable."""
    variable = model.variables[key] if key else next(iter(model.variables.values()))
    return {
        (value_words(variable, source), value_words(variable, fact.value))
        for action in model.actions
        for outcome in action.outcomes
        for fact in outcome
        if fact.variable == variable.key
        for source in variable.values
        if source != fact.value and holds(action.pre, {**model.initial, variable.key: source})
    }


def pairs(text):
    """The arrows of a text such as "A>B, B>C"."""
    return {tuple(each.split(">")) for each in text.split(", ")}


def actions(model):
    return {action.name: action for action in model.actions}
