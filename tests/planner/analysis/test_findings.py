from dataclasses import replace
from random import Random

from planner.solve import Planner
from planner.task import Task
from tests.planner.brute_force import BruteForce, verdict
from tests.planner.random_models import random_task


def never(model, condition):
    return verdict(Task(model, (condition,))) == "unsolvable"


def test_findings_are_exactly_what_never_happens():
    dead = 0
    for seed in range(60):
        model = random_task(Random(seed)).model
        owner, found = model.object("A"), Planner(model).findings("A")
        assert found.complete
        assert list(found.unreached) == [fact for fact in owner.facts if never(model, fact)]
        assert list(found.dead_actions) == [x for x in owner.actions if never(model, x.pre)]
        dead += len(found.dead_actions)
    assert dead > 20


def test_what_can_happen_has_a_path_and_what_cannot_has_a_conflict():
    for seed in range(150):
        task = random_task(Random(seed))
        answer, search = Planner(task.model).can_happen(task), BruteForce(task)
        state = search.start
        for action, outcome in answer.path:
            assert search.applicable(state, action)
            state = search.children(state, action)[outcome]
        assert search.is_goal(state) == answer.possible
        assert answer.possible or verdict(replace(task, goal=answer.conflict)) == "unsolvable"
