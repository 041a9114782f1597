"""Small random tasks for property tests."""

from dataclasses import replace

from planner.formula import TRUE, And, Fact, Not, Or
from planner.model import Action, BusinessObject, Model, Variable
from planner.task import Task


def random_task(rng):
    """One to three objects, whose actions now and then name another object's variable."""
    variables = {
        name: [_variable(rng, name, number) for number in range(rng.randint(1, size))]
        for name, size in zip("ABC", rng.choice([[4], [5], [3, 2], [2, 2, 2]]), strict=False)
    }
    everything = [variable for own in variables.values() for variable in own]
    objects = []
    for name, own in variables.items():
        actions = [
            _action(rng, name, number, everything if rng.random() < 0.12 else own)
            for number in range(rng.randint(len(own), 2 * len(own) + 1))
        ]
        objects.append(BusinessObject(name, tuple(own), tuple(actions)))
    return Task(
        Model("random", tuple(objects)),
        goal=_assignment(rng, everything, rng.randint(1, 3)),
        start=_assignment(rng, everything, rng.choice([0, 0, 1, 2])),
    )


def with_marks(rng, task, repeatable=0.5, exceptional=0.25):
    """The same task, with each mark on about that share of the actions."""

    def marked(action):
        chances = {"repeatable": repeatable, "exceptional": exceptional}
        return replace(action, **{mark: rng.random() < odds for mark, odds in chances.items()})

    objects = [replace(x, actions=tuple(map(marked, x.actions))) for x in task.model.objects]
    return replace(task, model=replace(task.model, objects=tuple(objects)))


def random_formula(rng, variables, depth):
    if depth == 0 or rng.random() < 0.35:
        return _assignment(rng, variables, 1)[0]
    if rng.random() < 0.3:
        return Not(random_formula(rng, variables, depth - 1))
    operands = tuple(random_formula(rng, variables, depth - 1) for _ in range(2))
    return rng.choice([And, Or])(operands)


def _variable(rng, owner, number):
    values = tuple(f"c{index}" for index in range(rng.randint(2, 4)))
    return Variable(owner, f"v{number}", values, values[0])


def _assignment(rng, variables, size):
    chosen = rng.sample(variables, min(size, len(variables)))
    return tuple(sorted(Fact(variable.key, rng.choice(variable.values)) for variable in chosen))


def _action(rng, owner, number, variables):
    pre = TRUE if rng.random() < 0.2 else random_formula(rng, variables, 2)
    outcomes = [
        _assignment(rng, variables, rng.choice([1, 1, 2])) for _ in range(rng.choice([1, 1, 2, 3]))
    ]
    return Action(owner, f"a{number}", pre, tuple(dict.fromkeys(outcomes)))
