"""Every engine and mode against the brute-force reading of Definitions 5 and 6."""

from dataclasses import replace
from functools import cache
from itertools import combinations
from math import inf
from random import Random

import pytest

from planner.budget import Budget, CutOff
from planner.engines.symbolic import stages
from planner.engines.symbolic.diagrams import Diagrams
from planner.inquiry import Inquiry
from planner.options import Mode, Options
from planner.solve import Planner
from planner.split import Splitter
from tests.planner.brute_force import brute_force, has_fail, verdict
from tests.planner.random_models import random_formula, random_task

SEEDS = range(300)


@cache
def varied_task(seed):
    rng = Random(seed)
    task = random_task(rng)
    if seed % 5 == 0:
        variables = list(task.model.variables.values())
        task = replace(task, goal=tuple(random_formula(rng, variables, 2) for _ in range(2)))
    if seed % 7 == 0:
        task = replace(task, excluded=frozenset([rng.choice(task.model.actions)]))
    return task


def expected(task, mode):
    found = verdict(task)
    return "unsolvable" if mode is Mode.STRONG and found == "weak" else found


def check_plan(task, parts):
    search = brute_force(task)
    assert search.is_solution(search.tree(parts), search.start)
    for first, second in combinations(parts, 2):
        assert not any(
            a.action.interferes_with(b.action) for a in first.nodes for b in second.nodes
        )
    for part in parts:
        assert len(set(part.nodes)) == len(part.nodes)
    for tree, state in search.visits(search.tree(parts), search.start):
        assert not (has_fail(tree) and search.solvable(state, all))
        # A step with several outcomes that spares some runs a risk is not needless.
        if len(tree[1]) == 1 or not has_fail(tree):
            assert not any(search.is_solution(child, state) for child in tree[1])


def check_conflict(task, mode, conflict):
    assert set(conflict) <= set(task.goal)
    assert expected(replace(task, goal=conflict), mode) == "unsolvable"
    for fewer in combinations(conflict, len(conflict) - 1):
        assert expected(replace(task, goal=fewer), mode) != "unsolvable"


class Turn(Budget):
    """Lasts for a number of checks, so that the cut-offs strike at the same places every time."""

    def __init__(self, checks):
        super().__init__(inf)
        self._checks = checks

    def check(self):
        self._checks -= 1
        if self._checks < 0:
            raise CutOff("time")


def plan_in_turns(inquiry):
    checks = 0
    while True:
        try:
            return inquiry.plan(Turn(checks), strong=False)
        except CutOff:
            checks += 1


@pytest.mark.parametrize("mode", Mode)
@pytest.mark.parametrize(("engine", "staged"), [("heuristic", 0), ("symbolic", 0), ("auto", 1)])
def test_results_agree_with_the_definitions(engine, staged, mode, monkeypatch):
    if staged:
        monkeypatch.setattr(stages, "MAX_SINGLE_STAGE", 0)
    verdicts = set()
    for seed in SEEDS:
        task = varied_task(seed)
        result = Planner(task.model).solve(
            task, Options(mode=mode, engine=engine, strong_cutoff=60)
        )
        assert result.verdict == expected(task, mode), seed
        if result.has_plan:
            check_plan(task, result.parts)
        else:
            check_conflict(task, mode, result.conflict)
        verdicts.add(result.verdict)
    assert len(verdicts) == (2 if mode is Mode.STRONG else 3)


@pytest.mark.parametrize("engine", ["heuristic", "symbolic"])
def test_a_search_that_is_cut_off_again_and_again_still_answers_rightly(engine):
    for seed in SEEDS:
        task = varied_task(seed)
        search, parts = brute_force(task), []
        for subtask in Splitter(task.model).split(task):
            if not subtask.holds_at_start(subtask.goal):
                parts.append(plan_in_turns(Inquiry(subtask, engine, Diagrams())))
        assert all(parts) == search.solvable(search.start, any), seed
        assert not all(parts) or search.is_solution(search.tree(parts), search.start), seed
