"""Processes made from the planner's own plans."""

import json
import random

import pytest

from planner.bpmn import plan_to_bpmn
from planner.options import Options
from planner.solve import Planner
from planner.task import Task
from tests.planner.bpmn.checks import problems
from tests.planner.bpmn.diagram import Diagram
from tests.planner.bpmn.plans import DATA, load
from tests.planner.bpmn.token_play import TokenPlay
from tests.planner.brute_force import BruteForce
from tests.planner.random_models import random_task


@pytest.mark.parametrize(("folder", "count"), [("synthetic-sam", 80), ("tangled", 150)])
def test_a_sample_of_the_synthetic_tasks(folder, count):
    model = load(f"{folder}/model.json")
    planner = Planner(model)
    lines = (DATA / folder / "tasks.jsonl").read_text(encoding="utf-8").splitlines()
    drawn = 0
    for row in map(json.loads, random.Random(0).sample(lines, count)):
        task = Task.parse(model, row["goal"], row.get("start", ()))
        if (result := planner.solve(task)).has_plan:
            assert problems(plan_to_bpmn(model, result.parts), task) == [], row
            drawn += 1
    assert drawn > count / 3


@pytest.mark.parametrize("engine", ["heuristic", "symbolic"])
def test_every_interleaving_is_sound_and_every_failure_is_hopeless(engine):
    failures = 0
    for seed in range(300):
        task = random_task(random.Random(seed))
        if not (result := Planner(task.model).solve(task, Options(engine=engine))).has_plan:
            continue
        xml = plan_to_bpmn(task.model, result.parts)
        play, oracle = TokenPlay(Diagram(xml), task), BruteForce(task)
        assert problems(xml, task) == play.problems_without_reduction() == [], seed
        for changes, used in play.failures:
            statuses = frozenset((dict(task.statuses) | dict(changes)).items())
            assert not oracle.solvable((statuses, used), any), seed
        failures += len(play.failures)
    assert failures > 50
