"""Tasks that one search over everything does not decide."""

import json

import pytest

from planner.formats import Source, read_model
from planner.options import Options
from planner.solve import Planner
from planner.task import Task
from tests.planner.models import small_task
from tests.shared_data import shared_path

PATIENT = Options(strong_cutoff=120, weak_cutoff=120)


def linked_model(name):
    return read_model(Source.from_path(shared_path(f"linked/{name}.json"))).model


@pytest.mark.parametrize("name", ["flows", "chain"])
def test_400_linked_documents_get_a_valid_plan(name):
    model = linked_model(name)
    row = json.loads(shared_path(f"linked/{name}-tasks.jsonl").read_text().splitlines()[-1])
    task, planner = Task.parse(model, row["goal"]), Planner(model)
    result = planner.solve(task, PATIENT)
    assert (result.verdict, result.strong_cut_off) == (row["expect"], False)
    assert planner.find_flaw(task, result.parts, PATIENT) is None


def test_conflicts_menus_and_findings_reach_along_a_chain():
    model = linked_model("chain")
    planner = Planner(model)
    goal = [f"D{number:03}.stage:{'created' if number == 30 else 'closed'}" for number in range(60)]
    result = planner.solve(Task.parse(model, goal), PATIENT)
    assert [*map(str, result.conflict)] == [goal[30], goal[59]]
    menu = planner.unreachable_goals(Task.parse(model, [goal[30]]), "D059", PATIENT)
    assert menu.blocked[model.fact("D059.stage:created")] == (model.fact(goal[30]),)
    assert model.fact("D059.stage:none") not in menu.blocked
    assert planner.findings("D059", PATIENT).complete


def test_a_long_safe_way_is_found_beside_a_short_risky_one():
    steps = range(12)
    variables = {f"x{n}": " ".join(f"v{value}" for value in range(20)) for n in steps}
    actions = {
        f"move {n} {value}": (f"x{n}:v{value} AND alive:yes", f"x{n}:v{value + 1}")
        for n in steps
        for value in range(19)
    }
    actions["arrive"] = (" AND ".join(f"x{n}:v19" for n in steps), "gold:found")
    actions["gamble"] = ("alive:yes", "gold:found OR alive:no")
    task = small_task(variables | {"alive": "yes no", "gold": "far found"}, actions, "gold:found")
    result = Planner(task.model).solve(task, PATIENT)
    assert result.verdict == "strong"
    assert all(node.action.deterministic for node in result.parts[0].nodes)


def test_the_public_miner_gets_its_safe_plan():
    files = (shared_path(f"public-miner/{name}.pddl") for name in ("domain", "p4"))
    imported = read_model(*map(Source.from_path, files))
    task, planner = Task(imported.model, imported.goal), Planner(imported.model)
    result = planner.solve(task, PATIENT)
    assert result.verdict == "strong"
    assert planner.find_flaw(task, result.parts) is None
