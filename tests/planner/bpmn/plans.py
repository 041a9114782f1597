"""Models and plans written out for the tests."""

from pathlib import Path

from planner.formats import Source, read_model
from planner.formula import TRUE, And, Fact, literals
from planner.model import Action, BusinessObject, Model, Variable
from planner.plan import FAIL, STOP, Node, Part, PartBuilder
from planner.task import Task

DATA = Path(__file__).parents[2] / "data"


def load(name):
    return read_model(Source.from_path(DATA / name)).model


def figure_2():
    """The paper's task for the customer quote, and its weak plan."""
    model = load("customer-quote.json")
    following = [(1, FAIL), (2, FAIL), (3, 4), (4, FAIL), (5,), (6,), (7,), (STOP,)]
    part = Part(tuple(map(Node, model.actions, following)))
    return Task.parse(model, ["CQ.followUp:documentCreated", "CQ.archiving:archived"]), [part]


def action(name, *outcomes, pre="", owner="O"):
    """Facts are written as `x:1 y:2`. Without outcomes, the action sets its own variable to 1."""
    effects = tuple(facts(each, owner) for each in outcomes or [f"{name}:1"])
    return Action(owner, name, And(facts(pre, owner)) if pre else TRUE, effects)


def facts(text, owner="O"):
    return tuple(Fact(*f"{owner}.{each}".split(":")) for each in text.split())


def sequence(*actions):
    """A part that goes on at each first outcome and fails at all others."""
    targets = [*range(1, len(actions)), STOP]
    return Part(
        tuple(
            Node(each, (target, *[FAIL] * (len(each.outcomes) - 1)))
            for each, target in zip(actions, targets, strict=True)
        )
    )


def tree(nested):
    """A part from `(action, subtree, ...)`, with a subtree for each outcome."""
    builder = PartBuilder()

    def add(subtree):
        return (
            subtree if subtree in (STOP, FAIL) else builder.add(subtree[0], map(add, subtree[1:]))
        )

    return builder.part(add(nested))


def task_for(parts):
    """A task with no goal, whose model has just the parts' actions. Variables start at 0."""
    actions = dict.fromkeys(node.action for part in parts for node in part.nodes)
    owned, values = {}, {}
    for each in actions:
        owned.setdefault(each.object, []).append(each)
        read = [fact for fact, _ in literals(each.pre)]
        for fact in [*read, *(fact for outcome in each.outcomes for fact in outcome)]:
            name = fact.variable.partition(".")[2]
            values.setdefault(fact.object, {}).setdefault(name, {"0"}).add(fact.value)
    objects = []
    for owner, own in owned.items():
        domains = values[owner].items()
        variables = tuple(Variable(owner, name, tuple(sorted(each)), "0") for name, each in domains)
        objects.append(BusinessObject(owner, variables, tuple(own)))
    return Task(Model("test", tuple(objects)), ())


def random_shape(rng, size, owner="O"):
    """A part of any shape. Its actions write variables at random and have no preconditions."""
    builder, added = PartBuilder(), [STOP]
    for number in range(size):
        variable = f"v{rng.randrange(4)}"
        outcomes = [f"{variable}:{value}" for value in range(rng.choice([1, 1, 2, 2, 3]))]
        following = [added[-1], *(rng.choice([FAIL, *added[-7:]]) for _ in outcomes[1:])]
        rng.shuffle(following)
        added.append(builder.add(action(f"a{number}", *outcomes, owner=owner), following))
    return builder.part(added[-1])
