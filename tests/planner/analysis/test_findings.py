from random import Random

from planner.formula import And, holds
from planner.solve import Planner
from tests.planner.models import small_task
from tests.planner.random_models import random_task


def all_statuses(model, start):
    found = [dict(start)]
    for statuses in found:
        for action in model.actions:
            for outcome in action.outcomes if holds(action.pre, statuses) else ():
                if (after := statuses | dict(outcome)) not in found:
                    found.append(after)
    return found


def never(condition, reachable):
    return not any(holds(condition, statuses) for statuses in reachable)


def test_findings_are_exactly_what_never_happens():
    dead = 0
    for seed in range(100):
        model = random_task(Random(seed)).model
        owner, found = model.object("A"), Planner(model).findings("A")
        reachable = all_statuses(model, model.initial)
        assert found.complete
        assert list(found.unreached) == [x for x in owner.facts if never(x, reachable)]
        assert list(found.dead_actions) == [x for x in owner.actions if never(x.pre, reachable)]
        dead += len(found.dead_actions)
    assert dead > 20


def test_what_can_happen_has_a_path_and_what_cannot_has_a_conflict():
    for seed in range(150):
        task = random_task(Random(seed))
        answer = Planner(task.model).can_happen(task)
        statuses = task.statuses
        for action, outcome in answer.path:
            assert holds(action.pre, statuses)
            statuses = statuses | dict(action.outcomes[outcome])
        assert holds(And(task.goal), statuses) == answer.possible
        assert answer.possible or never(
            And(answer.conflict), all_statuses(task.model, task.statuses)
        )


def test_what_needs_a_second_decision_has_no_plan_but_can_happen():
    actions = {
        "decide": ("x:open", "x:approved OR x:rejected"),
        "revise": ("x:rejected", "x:open AND revised:yes"),
    }
    variables = {"x": "open approved rejected", "revised": "no yes"}
    task = small_task(variables, actions, "x:approved revised:yes")
    planner = Planner(task.model)
    assert planner.solve(task).verdict == "unsolvable"
    path = [(action.name, outcome) for action, outcome in planner.can_happen(task).path]
    assert path == [("decide", 1), ("revise", 0), ("decide", 0)]
