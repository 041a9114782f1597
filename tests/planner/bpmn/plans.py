"""Models and plans written out for the tests."""

from pathlib import Path

from planner.formats import Source, read_model
from planner.formula import TRUE, And, Fact, literals
from planner.model import Action, BusinessObject, Model, Variable
from planner.plan import FAIL, STOP, Node, Part, PartBuilder
from planner.task import Task
from tests.planner.bpmn.diagram import reached

DATA = Path(__file__).parents[2] / "data"


def load(name):
    return read_model(Source.from_path(DATA / name)).model


def figure_2():
    """The paper's task for the customer quote, and its weak plan."""
    model = load("customer-quote.json")
    following = [(1, FAIL), (2, FAIL), (3, 4), (4, FAIL), (5,), (6,), (7,), (STOP,)]
    part = Part(tuple(map(Node, model.actions, following)))
    return Task.parse(model, ["CQ.followUp:documentCreated", "CQ.archiving:archived"]), [part]


def action(name, *outcomes, pre="", owner="O", **marks):
    """Facts are written as `x:1 y:2`. Without outcomes, the action sets its own variable to 1."""
    effects = tuple(facts(each, owner) for each in outcomes or [f"{name}:1"])
    return Action(owner, name, And(facts(pre, owner)) if pre else TRUE, effects, **marks)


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


def graph(*nodes):
    """A part from `(action, next, ...)` for each node. The first is the root."""
    return Part(tuple(Node(node[0], node[1:]) for node in nodes))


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


def random_loops(rng, size, owners="O", roles=("",), variables=6):
    """A part with any ways back, numbered at random. From each node some way leads to STOP."""
    nodes = []
    for number in range(size):
        near = [*range(max(number - 3, 0), min(number + 3, size)), FAIL]
        following = [rng.choice([number - 1] * 3 + [*range(number)]) if number else STOP]
        following += rng.choices(near, k=rng.choice([0, 0, 1, 1, 2]))
        rng.shuffle(following)
        variable = f"v{rng.randrange(variables)}"
        outcomes = [f"{variable}:{rng.randrange(2)}{value}" for value in range(len(following))]
        marks = {"owner": rng.choice(owners), "role": rng.choice(roles), "repeatable": True}
        nodes.append((action(f"a{number}", *outcomes, **marks), following))
    places = rng.sample(range(size), size)
    moved = dict(enumerate(places))
    shuffled = {
        moved[old]: Node(each, tuple(moved.get(target, target) for target in following))
        for old, (each, following) in enumerate(nodes)
    }
    return Part(tuple(shuffled[place] for place in range(size)), root=places[-1])


def final_changes(part):
    """The facts with which runs through a part without preconditions can reach STOP."""

    def following(state):
        place, changes = state
        node = None if place in (STOP, FAIL) else part.nodes[place]
        for target, outcome in zip(node.next, node.action.outcomes, strict=True) if node else ():
            yield target, frozenset((dict(changes) | dict(outcome)).items())

    states = reached([(part.root, frozenset())], following)
    return {changes for place, changes in states if place == STOP}
