"""The check against the token game, and against the planner's own processes."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from lxml import etree

from planner.bpmn import plan_to_bpmn
from planner.conformance import check_normalized, slices, statuses_at
from planner.formula import TRUE, Not, Or
from planner.solve import Planner
from tests.planner.conformance.editing import add_handlers, in_sequence, mutate
from tests.planner.conformance.random_processes import random_process, tie_to_statuses
from tests.planner.conformance.token_game import TokenGame, TooLargeError
from tests.planner.models import stored_tasks
from tests.planner.random_models import random_task


def lenient_model(rng):
    """Preconditions that fail only now and then, so that a missed run shows."""
    model = random_task(rng).model

    def loosened(action):
        pre = rng.choice(
            [action.pre, Not(action.pre), Or((action.pre, rng.choice(model.actions).pre)), TRUE]
        )
        return replace(action, pre=pre)

    objects = (replace(each, actions=tuple(map(loosened, each.actions))) for each in model.objects)
    return replace(model, objects=tuple(objects))


def faults(report):
    def place(problem):
        anywhere = problem.kind == "deadlock" or (
            problem.kind == "goal" and not problem.element.startswith("sub")
        )
        return "" if anywhere else problem.element

    return {(each.kind, place(each)) for each in report.problems if each.kind != "endless"}


def compare(model, xml, seed):
    """The kinds of fault that both find, or nothing if the token game is too large."""
    try:
        game = TokenGame(model, xml)
    except TooLargeError:
        return []
    report = check_normalized(model, xml, cutoff=60)
    if "sam:when" in xml and not report.complete:
        # Tokens that multiply unless a condition stops them have too many markings.
        assert faults(report) <= game.faults, seed
        return ["incomplete"]
    assert report.complete, seed
    if any(problem.message.startswith("Some runs never end") for problem in report.problems):
        # While a token circles for ever, the others are not all followed.
        assert game.endless, seed
        assert faults(report) <= game.faults, seed
        return ["endless"]
    assert faults(report) == game.faults, seed
    assert report.problems or not game.endless or "sam:action" not in xml or "boundary" in xml, seed
    return [kind for kind, _ in game.faults] or ["none"]


def test_random_processes_have_the_faults_of_the_token_game():
    found = Counter()
    for seed in range(200):
        rng = random.Random(seed)
        model = lenient_model(rng)
        found.update(compare(model, random_process(rng, model, rng.randint(2, 7)).xml, seed))
    assert min(found[kind] for kind in ("none", "precondition", "goal", "deadlock", "outcome")) > 2


def test_gateways_on_statuses_and_fresh_objects_are_followed_as_in_the_token_game(monkeypatch):
    monkeypatch.setattr(slices, "MOST_MARKINGS", 1500)
    found = Counter()
    for seed in range(150):
        rng = random.Random(seed)
        model = lenient_model(rng)
        sketch = random_process(rng, model, rng.randint(2, 7))
        tie_to_statuses(sketch.process, model, rng)
        found.update(compare(model, sketch.xml, seed))
    assert min(found[kind] for kind in ("none", "precondition", "gateway", "endless")) > 2
    assert found["incomplete"] < 15


def test_possible_statuses_are_those_of_the_token_game():
    compared = 0
    for seed in range(120):
        rng = random.Random(seed)
        model = lenient_model(rng)
        sketch = random_process(rng, model, rng.randint(2, 6))
        flow = rng.choice(list(sketch.process.iter("{*}sequenceFlow"))).get("id")
        try:
            seen = [dict(each) for each in TokenGame(model, sketch.xml).seen_on[flow]]
        except TooLargeError:
            continue
        keys = {key for each in seen for key in each}
        expected = {key: {each.get(key, model.initial[key]) for each in seen} for key in keys}
        found = statuses_at(model, sketch.xml, flow, cutoff=60).values
        assert {key: set(values) for key, values in found.items()} == expected, seed
        compared += bool(expected)
    assert compared > 40


def test_mutated_plans_have_the_faults_of_the_token_game():
    found = Counter()
    for seed in range(300):
        task = random_task(rng := random.Random(seed))
        if (result := Planner(task.model).solve(task)).parts:
            root = etree.fromstring(plan_to_bpmn(task.model, result.parts, task=task).encode())
            add_handlers(root, rng)
            mutate(root, task.model, rng)
            found.update(compare(task.model, etree.tostring(root, encoding="unicode"), seed))
    assert min(found[kind] for kind in ("none", "precondition", "goal")) > 2


@pytest.mark.parametrize("folder", ["synthetic-sam", "tangled"])
def test_plans_conform_alone_with_handlers_and_in_sequence(folder):
    tasks = [task for task, verdict in stored_tasks(folder) if verdict != "unsolvable"]
    model, rng = tasks[0].model, random.Random(0)
    planner, plans = Planner(model), {}
    for task in rng.sample(tasks, 60):
        xml = plan_to_bpmn(model, planner.solve(task).parts, task=task)
        report = check_normalized(model, xml, cutoff=60)
        assert report.conforms, task.goal
        assert [note.kind for note in report.unjudged] == ["believed"] * bool(task.start)
        assert len(report.unhandled) == xml.count("sam:fails")
        add_handlers(root := etree.fromstring(xml.encode()), rng, share=1)
        report = check_normalized(model, etree.tostring(root, encoding="unicode"), cutoff=60)
        assert (report.problems, report.complete, report.unhandled) == ((), True, ()), task.goal
        plans[task.goal[0].object] = rng.choice([root, etree.fromstring(xml.encode())])
    report = check_normalized(model, in_sequence(list(plans.values())[:100], rng), cutoff=60)
    assert (report.problems, report.complete) == ((), True)
