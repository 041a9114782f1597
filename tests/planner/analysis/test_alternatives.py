from itertools import combinations
from random import Random

from planner.solve import Planner
from tests.planner.brute_force import BruteForce
from tests.planner.models import outline, small_task
from tests.planner.random_models import random_task


def outlines(task):
    return [outline(result.parts[0]) for result in Planner(task.model).alternatives(task)]


def test_offers_three_of_four_ways_with_strong_ones_first():
    ways = {
        "ask": ("x:new", "x:done OR x:refused"),
        "post": ("x:new", "x:done"),
        "draft": ("x:new", "x:drafted"),
        "send": ("x:drafted", "x:done"),
        "beg": ("x:new", "x:refused OR x:done"),
    }
    assert outlines(small_task({"x": "new drafted refused done"}, ways, "x:done")) == [
        ["post", "STOP"],
        ["draft", ["send", "STOP"]],
        ["ask", "STOP", "FAIL"],
    ]


def test_giving_up_where_the_model_can_go_on_is_no_alternative():
    actions = {"check": ("x:new", "x:done OR x:held"), "waive": ("x:held", "x:done")}
    assert len(outlines(small_task({"x": "new held done"}, actions, "x:done"))) == 1


def test_alternatives_are_plans_and_really_differ():
    counts = set()
    for seed in range(200):
        task = random_task(Random(seed))
        search = BruteForce(task)
        results = Planner(task.model).alternatives(task)
        counts.add(len(results))
        for result in results[1:]:
            assert search.is_solution(search.tree(result.parts), search.start), seed
        used = [{node.action for part in each.parts for node in part.nodes} for each in results]
        assert not any(
            first <= second or second <= first for first, second in combinations(used, 2)
        )
    assert counts == {1, 2, 3}
