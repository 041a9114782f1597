from dataclasses import replace
from random import Random

import pytest

from planner.plan import FAIL, STOP, Node, Part
from planner.solve import Planner
from tests.planner.brute_force import BruteForce
from tests.planner.models import small_task
from tests.planner.random_models import random_task

TASK = small_task(
    {"x": "a b c", "y": "no yes"},
    {"try": ("", "x:a OR x:b"), "finish": ("x:b", "x:c"), "note": ("x:a", "y:yes")},
    "x:c",
)


def part(*nodes, root=0):
    return Part(
        tuple(Node(TASK.model.action("O", name), tuple(rest)) for name, *rest in nodes), root
    )


GOOD = part(("try", FAIL, 1), ("finish", STOP))


@pytest.mark.parametrize(
    ("parts", "flaw"),
    [
        ([], "no step reaches the goal O.x:c"),
        ([part(("finish", STOP))], "without its precondition O.x:b"),
        ([part(("try", FAIL, STOP))], "can STOP without the goal O.x:c"),
        ([part(("try", 1, 2), ("try", FAIL, 2), ("finish", STOP))], "uses it twice"),
        ([part(("try", FAIL, FAIL))], "every outcome"),
        ([part(("try", STOP))], "has 2 outcomes, not 1"),
        ([part(("try", FAIL, 7))], "leads to 7"),
        ([part(("try", FAIL, -1), ("finish", STOP))], "leads to -1"),
        ([part(("try", FAIL, 1), ("finish", 0))], "cycle"),
        ([replace(GOOD, root=2)], "root 2"),
        ([GOOD, part(("note", STOP))], "part 1 uses O.x, which part 0 writes"),
    ],
)
def test_names_the_flaw(parts, flaw):
    assert flaw in Planner(TASK.model).find_flaw(TASK, parts)


def test_an_excluded_action_is_a_flaw():
    planner = Planner(TASK.model)
    assert planner.find_flaw(TASK, [GOOD]) is None
    without = replace(TASK, excluded=frozenset([TASK.model.action("O", "finish")]))
    assert "is excluded" in planner.find_flaw(without, [GOOD])


def test_a_fail_must_be_right_on_every_run_that_reaches_it():
    actions = {
        "toss": ("", "coin:heads OR coin:tails"),
        "try": ("NOT coin:none", "x:done OR x:stuck"),
        "rescue": ("x:stuck AND coin:tails", "x:done"),
    }
    task = small_task({"coin": "none heads tails", "x": "new stuck done"}, actions, "x:done")
    toss, attempt, _ = task.model.actions
    joined = Part((Node(toss, (1, 1)), Node(attempt, (STOP, FAIL))))
    assert "can still be reached" in Planner(task.model).find_flaw(task, [joined])


def test_a_step_may_depend_on_very_many_branchings():
    checks = [f"v{number}" for number in range(30)]
    actions = {each: (f"{each}:open", f"{each}:a OR {each}:b OR {each}:bad") for each in checks}
    actions["end"] = (" AND ".join(f"({each}:a OR {each}:b)" for each in checks), "done:yes")
    variables = dict.fromkeys(checks, "open a b bad") | {"done": "no yes"}
    task = small_task(variables, actions, "done:yes")
    *deciding, end = task.model.actions
    nodes = [Node(action, (after, after, FAIL)) for after, action in enumerate(deciding, 1)]
    assert Planner(task.model).find_flaw(task, [Part((*nodes, Node(end, (STOP,))))]) is None


def mutated(rng, task, part):
    nodes = list(part.nodes)
    index = rng.randrange(len(nodes))
    action = rng.choice([nodes[index].action, rng.choice(task.model.actions)])
    targets = [STOP, FAIL, *range(index + 1, len(nodes))]
    following = [*nodes[index].next, STOP, STOP][: len(action.outcomes)]
    following[rng.randrange(len(following))] = rng.choice(targets)
    nodes[index] = Node(action, tuple(following))
    return Part(tuple(nodes))


def test_agrees_with_the_definitions_on_mutated_plans():
    answers = []
    for seed in range(600):
        rng = Random(seed)
        task = random_task(rng)
        planner, search = Planner(task.model), BruteForce(task)
        parts = planner.solve(task).parts
        for _ in range(5 if len(parts) == 1 else 0):
            changed = [mutated(rng, task, parts[0])]
            answers.append(planner.find_flaw(task, changed) is None)
            assert answers[-1] == search.is_solution(search.tree(changed), search.start), seed
    assert min(answers.count(True), answers.count(False)) > 100
