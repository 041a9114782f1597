from math import inf

import pytest

from planner.budget import Budget
from planner.engines.heuristic.ao_star import FAILED, WEAK
from planner.engines.heuristic.ff import Estimate, ff
from planner.engines.heuristic.solver import Solver
from planner.engines.space import Space
from planner.formula import Fact
from planner.options import Engine, Mode, Options
from planner.plan import FAIL, STOP, Node, Part
from planner.solve import Planner
from planner.task import Task
from tests.planner.models import QUOTE_GOAL, outline, small_task, stored_model

every_engine = pytest.mark.parametrize("engine", Engine)

FIGURE_4 = small_task(
    {"comp": "no yes", "cons": "no yes"},
    {"CheckComp": ("", "comp:yes OR comp:no"), "CheckCons": ("", "cons:yes OR cons:no")},
    "comp:yes cons:yes",
)
ABC = small_task(
    {"x": "A B C"}, {"a1": ("x:A", "x:B OR x:C"), "a2": ("x:B", "x:A"), "a3": ("x:A", "x:C")}, "x:C"
)
ABC_FROM_A1 = ["a1", ["a2", ["a3", STOP]], STOP]


def solve(task, **options):
    return Planner(task.model).solve(task, Options(**options))


def search_space(task):
    space = Space(list(task.model.variables.values()), task.model.actions)
    return space, space.condition(task.goal), space.state(map(Fact._make, task.statuses.items()))


@every_engine
def test_figure_2(engine):
    task = Task.parse(stored_model("customer-quote.json"), QUOTE_GOAL)
    result = solve(task, engine=engine)
    rest = ["Submit CQ", ["Mark CQ as Accepted", ["Create Follow-Up for CQ", ["Archive CQ", STOP]]]]
    approval = ["Check CQ Approval Status", ["Decide CQ Approval", rest, FAIL], rest]
    assert (result.verdict, result.strong_cut_off) == ("weak", False)
    assert [outline(part) for part in result.parts] == [
        ["Check CQ Completeness", ["Check CQ Consistency", approval, FAIL], FAIL]
    ]
    assert len(result.parts[0].nodes) == 8
    assert solve(task, engine=engine, mode=Mode.STRONG).verdict == "unsolvable"


@every_engine
def test_footnote_10(engine):
    clash = ["CQ.approval:notChecked", "CQ.acceptance:accepted"]
    task = Task.parse(stored_model("customer-quote.json"), [*clash, "CQ.archiving:archived"])
    assert solve(task, engine=engine).to_json()["conflict"] == clash


def test_figure_4_heuristic_values():
    space, goal, start = search_space(FIGURE_4)
    check_comp, check_cons = space.operators
    complete, incomplete = check_comp.successors(start)
    states = [start, complete, incomplete, *check_cons.successors(complete)]
    assert [ff(space, goal, state).distance for state in states] == [2, 1, inf, 0, inf]
    assert ff(space, goal, complete).helpful == (check_cons,)


def test_figure_4_search():
    space, goal, start = search_space(FIGURE_4)
    solver = Solver(space, goal)
    part = solver.builder.part(solver.tree(start, WEAK, Budget(inf)))
    assert outline(part) == ["CheckComp", ["CheckCons", STOP, FAIL], FAIL]


@every_engine
def test_footnote_7_a_repeated_state_is_a_new_search_state(engine):
    result = solve(small_task({"x": "A B"}, {"a": ("", "x:A OR x:B")}, "x:B"), engine=engine)
    assert [outline(part) for part in result.parts] == [["a", FAIL, STOP]]


@every_engine
@pytest.mark.parametrize("mode", Mode)
def test_abc_has_a_strong_plan(engine, mode):
    assert [outline(part) for part in solve(ABC, engine=engine, mode=mode).parts] == [["a3", STOP]]


def test_abc_a1_alone_is_no_plan():
    alone = Part((Node(ABC.model.action("O", "a1"), (FAIL, STOP)),))
    assert "can still be reached" in Planner(ABC.model).find_flaw(ABC, [alone])


@pytest.mark.parametrize("a2_is_helpful", [True, False])
def test_abc_from_a1_survives_duplicate_pruning_and_helpful_actions(a2_is_helpful):
    space, goal, start = search_space(ABC)
    a1, a2, _ = space.operators
    at_b = a1.successors(start)[0]
    helpful = {start: (a1,), at_b: (a2,) if a2_is_helpful else ()}

    def steered(space, goal, state):
        estimate = ff(space, goal, state)
        return Estimate(estimate.distance, helpful.get(state, estimate.helpful))

    solver = Solver(space, goal, steered)
    pruned = solver.search(start, WEAK, True, Budget(inf))
    assert (pruned.best.children[0].status is FAILED) != a2_is_helpful
    assert outline(solver.builder.part(solver.tree(start, WEAK, Budget(inf)))) == ABC_FROM_A1
