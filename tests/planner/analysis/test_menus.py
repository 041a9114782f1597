from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from planner.formula import Fact
from planner.options import Options
from planner.solve import Planner
from planner.task import Task
from tests.planner.brute_force import verdict
from tests.planner.models import stored_model
from tests.planner.random_models import random_task

QUOTE = stored_model("customer-quote.json")


def solvable(task, goal):
    return verdict(replace(task, goal=tuple(goal))) != "unsolvable"


@pytest.mark.parametrize("engine", ["auto", "heuristic"])
def test_blocks_exactly_what_cannot_be_reached_and_says_why(engine):
    with_reason = 0
    for seed in range(80):
        task = random_task(Random(seed))
        menu = Planner(task.model).unreachable_goals(task, "A", Options(engine=engine))
        assert menu.complete
        for variable in task.model.object("A").variables:
            others = [fact for fact in task.goal if fact.variable != variable.key]
            for fact in (Fact(variable.key, value) for value in variable.values):
                if solvable(task, others):
                    assert (fact in menu.blocked) != solvable(task, [*others, fact]), seed
                if fact in menu.blocked:
                    conflict = [*menu.blocked[fact], fact]
                    assert not solvable(task, conflict)
                    assert all(solvable(task, x) for x in combinations(conflict, len(conflict) - 1))
                    with_reason += len(conflict) > 1
    assert with_reason > 10


def test_works_before_any_goal_is_chosen():
    task = Task(QUOTE, (), (QUOTE.fact("CQ.submission:submitted"),))
    menu = Planner(QUOTE).unreachable_goals(task, "CQ")
    assert menu.blocked == {QUOTE.fact("CQ.submission:notSubmitted"): ()}


def test_a_cut_off_blocks_nothing():
    task = Task.parse(QUOTE, ["CQ.acceptance:accepted"])
    menu = Planner(QUOTE).unreachable_goals(task, "CQ", Options(weak_cutoff=0))
    assert (menu.blocked, menu.complete) == ({}, False)
