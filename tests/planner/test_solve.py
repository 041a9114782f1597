from copy import deepcopy
from dataclasses import replace
from itertools import pairwise

import pytest

from planner.engines.heuristic import evaluator
from planner.engines.symbolic import diagrams
from planner.errors import InputError
from planner.formats.model_file import from_document, to_document
from planner.options import Engine, Mode, Options
from planner.solve import Planner
from planner.task import Task
from tests.planner.models import QUOTE_GOAL, counter, small_task, stored_model, stored_tasks

every_engine = pytest.mark.parametrize("engine", Engine)
QUOTE = Task.parse(stored_model("customer-quote.json"), QUOTE_GOAL)
ENDLESS = small_task(*counter(60))


def solve(task, watch=None, **options):
    return Planner(task.model).solve(task, Options(**options), watch)


@pytest.mark.parametrize(
    ("folder", "engine", "step"),
    [*(("tangled", engine, 1) for engine in Engine), ("synthetic-sam", "auto", 4)],
)
def test_stored_tasks_get_their_verdicts_and_valid_plans(folder, engine, step):
    tasks = stored_tasks(folder)[::step]
    planner = Planner(tasks[0][0].model)
    for task, expected in tasks:
        result = planner.solve(task, Options(engine=engine))
        assert result.verdict == expected, task.goal
        assert not result.has_plan or planner.find_flaw(task, result.parts) is None


def test_a_goal_over_many_objects_is_the_sum_of_their_plans():
    solvable = [
        task for task, expected in stored_tasks("synthetic-sam") if expected != "unsolvable"
    ]
    singles = {task.goal[0].object: task for task in reversed(solvable) if not task.start}
    planner = Planner(solvable[0].model)
    goal = tuple(fact for name in sorted(singles) for fact in singles[name].goal)
    together = planner.solve(Task(planner.model, goal), Options(strong_cutoff=60))
    alone = [part for name in sorted(singles) for part in planner.solve(singles[name]).parts]
    assert len(singles) > 100
    assert list(together.parts) == alone


@every_engine
def test_a_goal_that_holds_needs_no_parts_and_no_time(engine):
    task = Task.parse(QUOTE.model, ["CQ.approval:granted"], ["CQ.approval:granted"])
    result = solve(task, engine=engine, strong_cutoff=0, weak_cutoff=0)
    assert (result.verdict, result.parts) == ("strong", ())


@every_engine
@pytest.mark.parametrize("mode", Mode)
def test_a_cut_off_is_never_unsolvable(engine, mode):
    result = solve(ENDLESS, engine=engine, mode=mode, strong_cutoff=0.02, weak_cutoff=0.02)
    assert (result.verdict, result.cut_off) == ("unknown", "time")


@every_engine
def test_a_weak_plan_says_when_a_strong_one_was_not_ruled_out(engine):
    result = solve(QUOTE, engine=engine, strong_cutoff=0)
    assert (result.verdict, result.strong_cut_off) == ("weak", True)


def test_a_conflict_says_when_it_was_not_shrunk_to_the_end():
    variables, actions, goal = counter(60)
    actions["jam"] = ("key:present", "jam:yes AND b0:0")
    variables |= {"key": "missing present", "jam": "no yes"}
    task = small_task(variables, actions, f"jam:yes {goal}")
    result = solve(task, engine="heuristic", strong_cutoff=0, weak_cutoff=0.5)
    assert (result.verdict, result.conflict_minimal) == ("unsolvable", False)
    assert task.goal[0] in result.conflict


@every_engine
def test_a_watch_sees_the_phase_and_can_cancel(engine):
    class CancelledError(Exception):
        pass

    def watch(phase):
        if phase == "strong":
            raise CancelledError

    with pytest.raises(CancelledError):
        solve(ENDLESS, watch, engine=engine, strong_cutoff=600)


@every_engine
def test_full_memory_is_a_cut_off_that_the_planner_survives(engine, monkeypatch):
    monkeypatch.setattr(evaluator, "MEMORY_BYTES", 200_000)
    monkeypatch.setattr(diagrams, "MAX_NODES", 20_000)
    variables, actions, goal = counter(60)
    task = small_task(variables | {"x": "a b"}, actions | {"go": ("", "x:b")}, f"x:b {goal}")
    planner = Planner(task.model)
    options = Options(engine=engine, strong_cutoff=600, weak_cutoff=600)
    result = planner.solve(task, options)
    assert (result.verdict, result.cut_off) == ("unknown", "memory")
    assert planner.solve(replace(task, goal=task.goal[:1]), options).verdict == "strong"


@every_engine
def test_a_plan_may_be_deeper_than_the_call_stack(engine):
    task = small_task(*counter(10))
    result = solve(task, engine=engine, strong_cutoff=600)
    assert len(result.parts[0].nodes) == 1023
    assert Planner(task.model).find_flaw(task, result.parts) is None


def test_branches_that_meet_again_do_not_multiply():
    steps = range(40)
    actions = {
        f"decide {n}": (f"NOT v{n - 1}:open" if n else "", f"v{n}:left OR v{n}:right")
        for n in steps
    }
    variables = {f"v{n}": "open left right" for n in steps} | {"done": "no yes"}
    task = small_task(variables, actions | {"end": ("NOT v39:open", "done:yes")}, "done:yes")
    result = solve(task, engine="symbolic", strong_cutoff=60)
    assert len(result.parts[0].nodes) == 41
    assert Planner(task.model).find_flaw(task, result.parts) is None


def test_tied_objects_are_planned_together_one_after_the_other():
    document = to_document(QUOTE.model)
    quotes = document["objects"] = [
        deepcopy(document["objects"][0]) | {"name": f"Q{number}"} for number in range(20)
    ]
    for earlier, later in pairwise(quotes[::-1]):
        later["actions"][4]["pre"] += f" AND {earlier['name']}.acceptance:accepted"
    task = Task.parse(from_document(document), ["Q0.acceptance:accepted"])
    result = solve(task, engine="symbolic", strong_cutoff=60)
    (part,) = result.parts
    assert [node.action.object for node in part.nodes] == [
        quote["name"] for quote in quotes[::-1] for _ in range(6)
    ]
    assert Planner(task.model).find_flaw(task, result.parts) is None


def solve_in_small_diagrams(pre, effect, count, monkeypatch):
    """The steps of a plan for a last action, which `count` independent actions feed."""
    monkeypatch.setattr(diagrams, "MAX_NODES", 50_000)
    variables = {f"v{n}": "no yes bad" for n in range(count)} | {"done": "no yes"}
    actions = {f"do {n}": (f"v{n}:no", effect.format(f"v{n}")) for n in range(count)}
    task = small_task(variables, actions | {"end": (pre, "done:yes")}, "done:yes")
    (part,) = solve(task, engine="symbolic", strong_cutoff=60).parts
    assert Planner(task.model).find_flaw(task, [part]) is None
    return len(part.nodes)


@pytest.mark.parametrize("effect", ["{0}:yes", "{0}:yes OR {0}:bad"])
def test_a_large_object_is_planned_variable_by_variable(effect, monkeypatch):
    pre = " AND ".join(f"v{n}:yes" for n in range(120))
    assert solve_in_small_diagrams(pre, effect, 120, monkeypatch) == 121


def test_alternatives_that_the_model_lists_far_apart_do_not_multiply(monkeypatch):
    pre = " AND ".join(f"(v{n}:yes OR v{n + 20}:yes)" for n in range(20))
    assert solve_in_small_diagrams(pre, "{0}:yes", 40, monkeypatch) == 21


def test_a_task_of_another_model_is_refused():
    with pytest.raises(InputError, match="another model"):
        Planner(QUOTE.model).solve(ENDLESS)
