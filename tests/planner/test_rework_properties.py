"""Plans with repeatable and exceptional actions against the brute-force reading of the rules."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations
from random import Random

import pytest

from planner.engines.symbolic import stages
from planner.options import Options
from planner.plan import FAIL, STOP, Node, Part
from planner.solve import Planner
from tests.planner.random_models import random_task, with_marks
from tests.planner.state_graph import StateGraph, kind_of

SEEDS = range(400)
state_graph = cache(StateGraph)


@cache
def marked_task(seed):
    rng = Random(seed)
    return with_marks(rng, random_task(rng), exceptional=0.3 * (seed % 3 > 0))


@pytest.mark.parametrize("mode", ["auto", "strong", "weak"])
@pytest.mark.parametrize(("engine", "staged"), [("symbolic", False), ("auto", True)])
def test_results_agree_with_the_rules(engine, staged, mode, monkeypatch):
    if staged:
        monkeypatch.setattr(stages, "MAX_SINGLE_STAGE", 0)
    refused = ("weak", "unsolvable") if mode == "strong" else ("unsolvable",)
    kinds = Counter()
    for seed in SEEDS:
        task = marked_task(seed)
        graph, planner = state_graph(task), Planner(task.model)
        result = planner.solve(task, Options(mode=mode, engine=engine, strong_cutoff=60))
        kinds[kind_of(result)] += 1
        assert kind_of(result) == ("unsolvable" if graph.best() in refused else graph.best()), seed
        if result.has_plan:
            assert graph.is_plan(result.parts), seed
            assert planner.find_flaw(task, result.parts) is None, seed
            assert all(len(set(part.nodes)) == len(part.nodes) for part in result.parts), seed
        elif result.conflict != task.goal or len(task.goal) > 1:
            assert state_graph(replace(task, goal=result.conflict)).best() in refused, seed
            for fewer in combinations(result.conflict, len(result.conflict) - 1):
                assert state_graph(replace(task, goal=fewer)).best() not in refused, seed
    assert min(kinds["strong"], kinds["looping"], kinds["unsolvable"]) > 10


def test_no_fail_or_loop_stands_below_a_state_that_can_do_without():
    for seed in SEEDS[::3]:
        task = marked_task(seed)
        graph, parts = state_graph(task), Planner(task.model).solve(task).parts
        for _, place, state in graph.visits(parts) if len(parts) == 1 else ():
            if place not in (STOP, FAIL) and graph.best(state) != "weak":
                rest = replace(parts[0], root=place)
                assert not any(FAIL in rest.nodes[index].next for index in rest.order), seed
                assert rest.loops == (graph.best(state) == "looping"), seed


def mutated(rng, task, part):
    nodes = list(part.nodes)
    index = rng.randrange(len(nodes))
    action = rng.choice([nodes[index].action, rng.choice(task.model.actions)])
    if rng.random() < 0.3:
        nodes.append(Node(action, (part.root,) * len(action.outcomes)))
        return Part(tuple(nodes), len(nodes) - 1)
    following = [*nodes[index].next, STOP, STOP][: len(action.outcomes)]
    following[rng.randrange(len(following))] = rng.choice([STOP, FAIL, *range(len(nodes))])
    nodes[index] = Node(action, tuple(following))
    return Part(tuple(nodes))


@pytest.mark.parametrize("staged", [False, True])
def test_validation_agrees_with_the_rules_on_mutated_plans(staged, monkeypatch):
    if staged:
        monkeypatch.setattr(stages, "MAX_SINGLE_STAGE", 0)
    flaws = []
    for seed in SEEDS:
        rng, task = Random(seed), marked_task(seed)
        planner = Planner(task.model)
        parts = planner.solve(task).parts
        for _ in range(6 if len(parts) == 1 else 0):
            changed = [mutated(rng, task, parts[0])]
            flaws.append(planner.find_flaw(task, changed) or "")
            assert (not flaws[-1]) == state_graph(task).is_plan(changed), seed
    assert flaws.count("") > 100
    assert sum("fewest exceptional" in flaw for flaw in flaws) > 10
    assert sum("cycle" in flaw for flaw in flaws) > 10
