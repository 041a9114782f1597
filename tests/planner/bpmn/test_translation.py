import random
from collections import Counter

import pytest

from planner.bpmn import plan_to_bpmn
from planner.errors import InputError
from planner.plan import FAIL, STOP, PartBuilder
from planner.solve import Planner
from tests.planner.bpmn.checks import picture_of, problems
from tests.planner.bpmn.diagram import Diagram
from tests.planner.bpmn.plans import (
    action,
    figure_2,
    final_changes,
    graph,
    random_loops,
    random_shape,
    sequence,
    task_for,
    tree,
)
from tests.planner.bpmn.token_play import TokenPlay

DECIDE = action("decide", "d:1", "d:2", "d:3")
CHECK = action("check", "k:1", "k:2")
REVIEW = action("review", "r:1", "r:2", "r:3", repeatable=True)
SUBMIT = action("submit", "r:9")
A, B, C = action("a"), action("b"), action("c")


def drawn(*parts, task=None):
    task = task or task_for(parts)
    xml = plan_to_bpmn(task.model, parts)
    assert problems(xml, task) == []
    return Diagram(xml)


@pytest.mark.parametrize("planned", [False, True])
def test_the_customer_quote_gives_figure_9(planned):
    task, parts = figure_2()
    if planned:
        parts = Planner(task.model).solve(task).parts
    diagram = drawn(*parts, task=task)
    assert diagram.arrows() == Counter(
        [
            "(>+",
            "+>Check CQ Completeness",
            "+>Check CQ Consistency",
            "Check CQ Completeness>+",
            "Check CQ Consistency>+",
            "+>Check CQ Approval Status",
            "Check CQ Approval Status>x",
            "x>Decide CQ Approval",
            "x>x",
            "Decide CQ Approval>x",
            "x>Submit CQ",
            "Submit CQ>Mark CQ as Accepted",
            "Mark CQ as Accepted>Create Follow-Up for CQ",
            "Create Follow-Up for CQ>Archive CQ",
            "Archive CQ>)",
        ]
    )
    assert {node.name: node.fails for node in diagram.of_kind("task") if node.fails} == {
        "Check CQ Completeness": [1],
        "Check CQ Consistency": [1],
        "Decide CQ Approval": [1],
    }


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        pytest.param([], "(>)", id="no parts"),
        pytest.param([sequence(A), sequence(B)], "(>+ +>a +>b a>+ b>+ +>)", id="parts"),
        pytest.param(
            [sequence(A, B), sequence(C)],
            "(>+ +>a +>b +>c a>+ b>+ c>+ +>)",
            id="a block in a block is one block",
        ),
        pytest.param([sequence(A, action("b", pre="a:1"))], "(>a a>b b>)", id="write, read"),
        pytest.param([sequence(action("b", pre="a:0"), A)], "(>b b>a a>)", id="read, write"),
        pytest.param([sequence(A, action("b", "a:2"))], "(>a a>b b>)", id="write, write"),
        pytest.param(
            [sequence(action("a", pre="z:0"), action("b", pre="z:0"))],
            "(>+ +>a +>b a>+ b>+ +>)",
            id="read, read",
        ),
        pytest.param(
            [sequence(A, action("b", "b:1", "b:2 a:2"))],
            "(>a a>b b>)",
            id="a failing outcome writes too",
        ),
        pytest.param(
            [sequence(A, B, action("c", pre="a:1"), action("d", pre="a:1 b:1"))],
            "(>+ +>a +>b a>+ b>+ +>+ +>c +>d c>+ d>+ +>)",
            id="an N gets one more ordering",
        ),
        pytest.param(
            [tree((DECIDE, (A, STOP), FAIL, (A, STOP)))],
            "(>+ +>decide +>a decide>+ a>+ +>)",
            id="outcomes that agree need no split",
        ),
        pytest.param(
            [tree((A, (DECIDE, (B, STOP), STOP, FAIL)))],
            "(>+ +>a a>+ +>decide decide>x x>b b>x x>x x>+ +>)",
            id="a branching block stands beside an independent step",
        ),
        pytest.param(
            [tree((A, (DECIDE, (action("b", pre="a:1"), STOP), STOP, FAIL)))],
            "(>a a>decide decide>x x>b b>x x>x x>)",
            id="a branching block waits as a whole",
        ),
        pytest.param(
            [graph((DECIDE, 1, 2, FAIL), (A, 2), (CHECK, 3, STOP), (B, STOP))],
            "(>+ +>decide decide>x x>a a>x x>x x>+ +>check check>x x>b b>x x>x x>+ +>)",
            id="two branching blocks side by side",
        ),
        pytest.param(
            [tree((DECIDE, (CHECK, (B, (A, STOP)), (A, STOP)), (CHECK, (B, STOP), STOP), FAIL))],
            "(>+ +>decide decide>x x>a a>x x>x x>+ +>check check>x x>b b>x x>x x>+ +>)",
            id="a branching block is the tail of both branches",
        ),
        pytest.param(
            [graph((REVIEW, STOP, 0, FAIL))],
            "(>x x>review review>x x>x x>)",
            id="a loop to the step itself",
        ),
        pytest.param(
            [graph((REVIEW, STOP, 1, 1), (action("fix", "r:0"), 0))],
            "(>x x>review review>x x>fix fix>x x>)",
            id="a step on the way back",
        ),
        pytest.param(
            [graph((SUBMIT, 1), (REVIEW, STOP, 2, FAIL), (action("fix", "r:0"), 3), (SUBMIT, 1))],
            "(>x x>submit submit>review review>x x>fix fix>x x>)",
            id="a loop re-enters as early as it can",
        ),
        pytest.param(
            [graph((REVIEW, 1, 0, FAIL), (action("sign", "r:4", "r:5", repeatable=True), STOP, 0))],
            "(>x x>review review>x x>x x>sign sign>x x>x x>)",
            id="two ways back share a join",
        ),
        pytest.param(
            [graph((REVIEW, 1, 0, FAIL), (A, STOP))],
            "(>+ +>x x>review review>x x>x x>+ +>a a>+ +>)",
            id="a loop stands beside an independent step",
        ),
        pytest.param(
            [tree((DECIDE, (A, (B, STOP)), (A, (C, STOP)), FAIL))],
            "(>+ +>decide decide>x x>b x>c b>x c>x x>+ +>a a>+ +>)",
            id="equal tails",
        ),
        pytest.param(
            [tree((DECIDE, (A, (B, STOP)), (B, (A, STOP)), FAIL))],
            "(>+ +>decide +>a +>b decide>+ a>+ b>+ +>)",
            id="branches equal but for their order",
        ),
        pytest.param(
            [tree((DECIDE, (A, (action("b", pre="a:1"), STOP)), (A, STOP), FAIL))],
            "(>decide decide>x x>a x>a a>b b>x a>x x>)",
            id="a step that another needs is no tail",
        ),
        pytest.param(
            [tree((DECIDE, (A, (action("b", "b:1", "b:2"), STOP, FAIL)), (A, STOP), FAIL))],
            "(>decide decide>x x>+ +>a +>b a>+ b>+ +>x x>a a>x x>)",
            id="no step falls behind a red one",
        ),
    ],
)
def test_structure(parts, expected):
    assert drawn(*parts).arrows() == Counter(expected.split())


def test_one_action_with_different_failures_stays_two_tasks():
    check = action("check", "c:1", "c:2")
    diagram = drawn(tree((DECIDE, (check, STOP, FAIL), (check, FAIL, STOP), FAIL)))
    fails = [node.fails for node in diagram.of_kind("task") if node.name == "check"]
    assert sorted(fails) == [[0], [1]]


def test_outcomes_with_one_target_share_a_flow():
    diagram = drawn(tree((DECIDE, (A, STOP), STOP, (A, STOP))))
    assert {flow.name: flow.outcomes for flow in diagram.flows if flow.name} == {
        "D is 1 or 3": [0, 2],
        "D is 2": [1],
    }


def test_plans_that_are_not_well_nested():
    crossings = 0
    for seed in range(60):
        rng = random.Random(seed)
        parts = [random_shape(rng, rng.randint(3, 9), owner) for owner in "AB"[: 1 + seed % 2]]
        crossings += len(picture_of(drawn(*parts)).crossings())
    assert crossings < 15


@pytest.mark.parametrize("phases", [False, True])
def test_any_loops_in_any_lanes_end_as_the_plan_does(phases):
    for seed in range(120):
        rng = random.Random(seed)
        roles = rng.choice([[""], ["Clerk", "Manager", ""]])
        part = random_loops(rng, rng.randint(1, 9), rng.choice(["A", "AAAB"]), roles)
        task = task_for([part])
        xml = plan_to_bpmn(task.model, [part], phases=phases)
        play = TokenPlay(Diagram(xml).dissolve_phases(), task)
        assert problems(xml, task) == play.problems_without_reduction() == [], seed
        assert play.successes == final_changes(part), seed


def test_a_loop_without_a_way_out_is_refused():
    parts = [graph((CHECK, STOP, 1), (A, 1))]
    with pytest.raises(InputError, match="no run reaches the goal"):
        plan_to_bpmn(task_for(parts).model, parts)


def test_any_order_of_steps_is_kept_and_drawn_without_crossings():
    rng = random.Random(0)
    for _ in range(100):
        needs = [[at for at in range(step) if rng.random() < 0.2] for step in range(12)]
        pres = [" ".join(f"a{at}:1" for at in each) for each in needs]
        part = sequence(*(action(f"a{step}", pre=pre) for step, pre in enumerate(pres)))
        assert not picture_of(drawn(part)).crossings()


def test_404_parts_that_each_branch():
    parts = [
        tree((action("check", "x:1", "x:2", owner=name), STOP, (action("fix", owner=name), STOP)))
        for name in (f"O{number}" for number in range(404))
    ]
    diagram = drawn(*parts)
    assert [len(each.outgoing) for each in diagram.of_kind("parallelGateway")] == [404, 1]
    assert not picture_of(diagram).crossings()


def test_a_plan_deeper_than_the_recursion_limit():
    builder, following = PartBuilder(), STOP
    for number in range(1100):
        outcomes = ["x:1", "x:2"] if number % 100 == 0 else ["x:3"]
        targets = [following, STOP][: len(outcomes)]
        following = builder.add(action(f"a{number}", *outcomes), targets)
    assert len(drawn(builder.part(following)).of_kind("task")) == 1100
