"""Repeatable and exceptional actions, case by case."""

import json
from dataclasses import replace

import pytest

from planner.errors import InputError
from planner.formats.model_file import from_document
from planner.options import Options
from planner.plan import FAIL, STOP
from planner.solve import Planner
from planner.task import Task
from tests.planner.models import DATA, document, facts, stored_tasks


def marked_task(variables, actions, goal):
    """An action's name ends in its marks: * for repeatable, ! for exceptional."""
    content = document(variables, actions)
    for entry in content["objects"][0]["actions"]:
        entry |= {"repeatable": "*" in entry["name"], "exceptional": "!" in entry["name"]}
    return Task.parse(from_document(content), facts(goal))


def steps(result):
    (part,) = result.parts
    return [(node.action.name, *node.next) for node in part.nodes]


APPROVAL = marked_task(
    {"s": "draft review revise approved rejected"},
    {
        "submit": ("s:draft OR s:revise", "s:review"),
        "decide*": ("s:review", "s:approved OR s:revise OR s:rejected"),
    },
    "s:approved",
)


def test_work_that_is_sent_back_loops_to_the_step_that_does_it():
    result = Planner(APPROVAL.model).solve(APPROVAL)
    assert steps(result) == [("submit", 1), ("decide*", STOP, 0, FAIL)]
    assert result.to_json()["loops"] is True


def test_a_longer_way_is_preferred_to_a_loop():
    actions = {"try*": ("s:a", "s:a OR s:c"), "one": ("s:a", "s:b"), "two": ("s:b", "s:c")}
    task = marked_task({"s": "a b c"}, actions, "s:c")
    result = Planner(task.model).solve(task)
    assert steps(result) == [("one", 1), ("two", STOP)]
    assert "loops" not in result.to_json()


def test_a_last_resort_waits_until_nothing_else_is_left():
    actions = {"force!": ("", "s:done"), "try": ("s:new", "s:done OR s:stuck")}
    task = marked_task({"s": "new stuck done"}, actions, "s:done")
    assert steps(Planner(task.model).solve(task)) == [("try", STOP, 1), ("force!", STOP)]


SPOILING = {
    "try": ("s:new", "s:done OR s:stuck"),
    "give up repairs": ("", "repairs:off"),
    "write off!": ("s:stuck", "s:done"),
}


def test_no_step_spoils_an_ordinary_way_just_to_shorten_the_plan():
    actions = SPOILING | {
        "open": ("s:stuck AND repairs:on", "s:a"),
        "mend": ("s:a", "s:b"),
        "close": ("s:b", "s:done"),
    }
    task = marked_task({"s": "new stuck a b done", "repairs": "on off"}, actions, "s:done")
    names = [name for name, *_ in steps(Planner(task.model).solve(task))]
    assert names == ["try", "open", "mend", "close"]


def test_a_step_may_spoil_a_risky_way_where_only_that_avoids_fail():
    actions = SPOILING | {"repair": ("s:stuck AND repairs:on", "s:done OR s:lost")}
    task = marked_task({"s": "new stuck lost done", "repairs": "on off"}, actions, "s:done")
    result = Planner(task.model).solve(task)
    assert result.verdict == "strong"
    assert [name for name, *_ in steps(result)] == ["give up repairs", "try", "write off!"]


def test_the_heuristic_engine_says_that_it_does_not_loop_but_still_fills_menus():
    planner, options = Planner(APPROVAL.model), Options(engine="heuristic")
    with pytest.raises(InputError, match="does not plan with repeatable or exceptional"):
        planner.solve(APPROVAL, options)
    menu = planner.unreachable_goals(replace(APPROVAL, goal=()), "O", options)
    assert (menu.blocked, menu.complete) == ({}, True)


@pytest.mark.parametrize("engine", ["heuristic", "symbolic"])
def test_menus_and_conflicts_count_on_a_second_try(engine):
    def blocked(name):
        task = marked_task(
            {"s": "new good bad", "log": "empty filled"},
            {name: ("", "s:good OR s:bad"), "note": ("s:bad", "log:filled")},
            "s:good",
        )
        menu = Planner(task.model).unreachable_goals(task, "O", Options(engine=engine))
        return [str(fact) for fact in menu.blocked]

    assert (blocked("check"), blocked("check*")) == (["O.log:filled"], [])


def test_alternatives_may_loop_but_take_no_early_last_resort():
    actions = {
        "call": ("s:new", "s:done"),
        "write*": ("s:new", "s:new OR s:done"),
        "force!": ("s:new", "s:done"),
    }
    task = marked_task({"s": "new done"}, actions, "s:done")
    found = Planner(task.model).alternatives(task)
    assert [*map(steps, found)] == [[("call", STOP)], [("write*", 0, STOP)]]


def test_stored_tasks_get_their_verdicts_and_loop_only_where_they_must():
    tasks = stored_tasks("rework")
    rows = map(json.loads, (DATA / "rework/tasks.jsonl").read_text().splitlines())
    planner = Planner(tasks[0][0].model)
    for (task, expected), row in zip(tasks, rows, strict=True):
        result = planner.solve(task, Options(strong_cutoff=60))
        assert result.verdict == expected, row
        assert expected != "strong" or result.loops == row["needs_loop"], row
        assert not result.has_plan or planner.find_flaw(task, result.parts) is None, row
