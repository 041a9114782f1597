"""Someone who has only the handbook, and does what it says, reaches the goal."""

import json
import random

import pytest

from planner.bpmn import plan_to_bpmn
from planner.formula import holds, variables_of
from planner.handbook.document import Field, Link
from planner.solve import Planner
from planner.task import Task
from planner.words import action_words
from tests.planner.bpmn.plans import DATA, load
from tests.planner.handbook.handbooks import handbook

LONGEST_RUN = 300


def mentioned(line, named):
    return [
        each.number for each in line.text if isinstance(each, Link) and bool(each.name) == named
    ]


def work(book, task, chance):
    """The statuses at the end, or None after a failure. Takes the lowest open step first."""
    steps, statuses = {step.number: step for step in book.steps}, dict(task.statuses)
    objects = {variable.partition(".")[0] for goal in task.goal for variable in variables_of(goal)}
    actions = {action_words(each): each for each in task.model.actions if each.object in objects}
    open_steps = set(mentioned(book.processes[0].fields[Field.FIRST][0], named=True))
    for _ in range(LONGEST_RUN):
        if not open_steps:
            return statuses
        open_steps.remove(number := min(open_steps, key=int))
        step = steps[number]
        action = actions[step.name.rpartition(" (")[0] or step.name]
        assert holds(action.pre, statuses), step.link
        outcome = chance.randrange(len(action.outcomes))
        statuses.update(action.outcomes[outcome])
        line = step.fields[Field.NEXT if action.deterministic else Field.ENDINGS][outcome]
        if line.failure:
            assert step.may_fail
            return None
        open_steps.update(mentioned(line, named=True))
    return None


@pytest.mark.parametrize("folder", ["rework", "tangled"])
def test_following_the_directions(folder):
    model, chance = load(f"{folder}/model.json"), random.Random(0)
    planner, finished = Planner(model), 0
    lines = (DATA / folder / "tasks.jsonl").read_text(encoding="utf-8").splitlines()
    for row in map(json.loads, chance.sample(lines, 150)):
        task = Task.parse(model, row["goal"], row.get("start", ()))
        if not (result := planner.solve(task)).parts:
            continue
        book = handbook(plan_to_bpmn(model, result.parts), model)
        for _ in range(10):
            if statuses := work(book, task, chance):
                assert all(holds(each, statuses) for each in task.goal), row
                finished += 1
    assert finished > 200
