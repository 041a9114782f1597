"""Processes that open with a gateway on statuses."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from planner.bpmn import Case, cases_to_bpmn
from planner.formula import And, Fact, Not
from planner.plan import FAIL, STOP
from tests.planner.bpmn.checks import problems
from tests.planner.bpmn.diagram import Diagram
from tests.planner.bpmn.plans import action, final_changes, graph, random_loops, sequence, task_for
from tests.planner.bpmn.token_play import TokenPlay

SETTER = sequence(action("set", "s:1", "s:2", "s:3"))
A, B, C = action("a", "x:1"), action("b", "x:2"), action("c", "x:3")
REVIEW = action("review", "x:4", "x:5", "x:6", repeatable=True)


def drawn(plans, **options):
    """The process for these plans, where `s` is 0, 1 and so on, and the task of each."""
    task = task_for([SETTER, *(part for parts in plans for part in parts)])
    statuses = [Fact("O.s", str(number)) for number in range(len(plans))]
    xml = cases_to_bpmn(task.model, list(map(Case, statuses, plans)), **options)
    tasks = [replace(task, start=(status,)) for status in statuses]
    assert [problem for each in tasks for problem in problems(xml, each)] == []
    return xml, tasks


@pytest.mark.parametrize(
    ("plans", "expected"),
    [
        pytest.param([[sequence(A)]], "(>a a>)", id="one case"),
        pytest.param([[], []], "(>)", id="nothing to do"),
        pytest.param([[sequence(A)], [sequence(A)]], "(>a a>)", id="equal plans"),
        pytest.param([[sequence(A)], []], "(>x x>a a>x x>x x>)", id="a case without steps"),
        pytest.param(
            [[sequence(A, B, C)], [sequence(B, C)], [sequence(C)]],
            "(>x x>a a>x x>x x>b b>x x>x x>c c>)",
            id="each joins as early as it can",
        ),
        pytest.param(
            [[sequence(action("y")), sequence(A)], [sequence(action("y"))]],
            "(>x x>a a>x x>x x>y y>)",
            id="an equal part",
        ),
        pytest.param(
            [
                [graph((A, 1), (REVIEW, STOP, 0, FAIL))],
                [graph((REVIEW, STOP, 1, FAIL), (A, 0))],
            ],
            "(>x x>x x>x x>a a>x x>review review>x x>x x>)",
            id="two ways into one loop",
        ),
    ],
)
def test_structure(plans, expected):
    assert Diagram(drawn(plans)[0]).arrows() == Counter(expected.split())


def test_cases_with_one_plan_share_a_flow_that_is_named_in_words():
    diagram = Diagram(drawn([[sequence(A)], [], [sequence(A)]])[0])
    split = diagram.of_kind("exclusiveGateway")[0]
    assert split.name == "S?"
    assert [(flow.when, flow.name) for flow in split.outgoing] == [
        ("O.s:0 OR O.s:2", "S is any of 0, 2"),
        ("O.s:1", "S is 1"),
    ]


def test_a_long_condition_is_in_the_documentation():
    part = sequence(*(action(f"step{number}") for number in range(20)))
    task = task_for([part])
    done = And(tuple(Fact(key, "1") for key in task.model.variables))
    xml = cases_to_bpmn(task.model, [Case(done, []), Case(Not(done), [part])])
    assert problems(xml, task) == []
    (flow, _) = Diagram(xml).of_kind("exclusiveGateway")[0].outgoing
    assert flow.name.endswith("…")
    assert "Step 19 is 1" in flow.documentation


def test_each_case_ends_as_its_own_plan_does():
    for seed in range(40):
        rng = random.Random(seed)
        whole, other = (random_loops(rng, rng.randint(2, 7), owners) for owners in "OP")
        parts = [replace(whole, root=rng.randrange(len(whole.nodes))) for _ in range(2)] + [other]
        xml, tasks = drawn([[part] for part in parts], phases=seed % 2)
        for part, task in zip(parts, tasks, strict=True):
            play = TokenPlay(Diagram(xml).dissolve_phases(), task)
            assert play.problems_without_reduction() == [], seed
            assert play.successes == final_changes(part), seed
        assert xml.count("sam:action") <= len(whole.nodes) + len(other.nodes)
