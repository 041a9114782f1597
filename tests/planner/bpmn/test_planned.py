"""Processes made from the planner's own plans."""

import json
import random

import pytest

from planner.bpmn import plan_to_bpmn
from planner.formats.model_file import from_document
from planner.options import Options
from planner.solve import Planner
from planner.task import Task
from tests.planner.bpmn.checks import problems
from tests.planner.bpmn.diagram import Diagram
from tests.planner.bpmn.plans import DATA, load
from tests.planner.bpmn.token_play import TokenPlay
from tests.planner.brute_force import BruteForce
from tests.planner.linked_models import linked_task
from tests.planner.random_models import random_task, with_marks
from tests.planner.state_graph import StateGraph


@pytest.mark.parametrize(
    ("folder", "count"), [("synthetic-sam", 80), ("tangled", 150), ("rework", 480)]
)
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


def test_so_it_is_with_loops_last_resorts_and_linked_objects():
    failures = loops = 0
    for seed in range(200):
        rng = random.Random(seed)
        task = with_marks(rng, random_task(rng) if seed % 4 else linked_task(rng, 2))
        if not (result := Planner(task.model).solve(task)).has_plan:
            continue
        xml = plan_to_bpmn(task.model, result.parts, phases=seed % 3 == 0)
        play = TokenPlay(Diagram(xml).dissolve_phases(), task)
        assert problems(xml, task) == play.problems_without_reduction() == [], seed
        costs = StateGraph(task).cost if play.failures else {}
        for changes, used in play.failures:
            statuses = frozenset((dict(task.statuses) | dict(changes)).items())
            assert costs[statuses, used] == float("inf"), seed
        failures += len(play.failures)
        loops += result.loops
    assert failures > 20
    assert loops > 10


def staged(name, steps):
    """An object that takes the steps in turn. Each is a kind, and what else it waits for."""
    actions = []
    for at, (kind, needs) in enumerate(steps):
        effect = f"stage:s{at + 1}" + ("" if kind == "plain" else f" OR stage:bad{at}")
        pre = " AND ".join([f"stage:s{at}", *needs])
        actions.append({"name": f"do{at}", "pre": pre, "effect": effect})
        actions[-1]["repeatable"] = kind == "loop"
        if kind in ("branch", "loop"):
            effect = f"stage:s{at + (kind == 'branch')}"
            actions.append({"name": f"mend{at}", "pre": f"stage:bad{at}", "effect": effect})
    values = [f"{word}{at}" for word in ("s", "bad") for at in range(len(steps) + 1)]
    variable = {"name": "stage", "values": values, "initial": "s0"}
    return {"name": name, "variables": [variable], "actions": actions}


@pytest.mark.parametrize("seed", range(30))
def test_documents_that_share_only_master_data_run_side_by_side(seed):
    rng = random.Random(seed)
    kinds = ["plain", "red", "branch", "loop"]
    size = rng.randint(1, 2)
    objects = [staged("M", [(rng.choice(kinds), []) for _ in range(size)])]
    goals = []
    for name in "AB":
        steps = [(rng.choice(kinds), []) for _ in range(rng.randint(1, 6))]
        rng.choice(steps)[1].append(f"M.stage:s{size}")
        objects.append(staged(name, steps))
        goals.append(f"{name}.stage:s{len(steps)}")
    model = from_document({"format": "sam-model/1", "objects": objects})

    def longest_way(goal):
        task = Task.parse(model, goal)
        xml = plan_to_bpmn(model, Planner(model).solve(task).parts)
        assert problems(xml, task) == []
        return Diagram(xml).longest_way()

    alone = max(longest_way([goal]) for goal in goals)
    assert longest_way(goals) <= alone + longest_way([f"M.stage:s{size}"])
