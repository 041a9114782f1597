"""The checks must notice faults, or their silence would mean nothing."""

from dataclasses import replace

import pytest

from planner.bpmn import plan_to_bpmn
from planner.formula import Fact
from tests.planner.bpmn.checks import problems
from tests.planner.bpmn.diagram import Diagram
from tests.planner.bpmn.picture import Picture
from tests.planner.bpmn.plans import action, figure_2, sequence, task_for
from tests.planner.bpmn.token_play import TokenPlay


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("isExecutable", "isRunnable", "schema"),
        ('bpmnElement="Task_1"', 'bpmnElement="Gone"', "dangles"),
        ('sam:fails="1"', 'sam:fails="0"', "precondition"),
        (' sam:fails="1"', "", "colours"),
        ('sam:outcomes="1"', 'sam:outcomes="0"', "share out"),
        ('sam:action="Check CQ Consistency"', 'sam:action="Archive CQ"', "interfere"),
        ('sam:action="Archive CQ"', 'sam:action="Submit CQ"', "short of the goal"),
        ('width="100"', 'width="300"', "collides"),
    ],
)
def test_a_damaged_figure_9(old, new, expected):
    task, parts = figure_2()
    xml = plan_to_bpmn(task.model, parts).replace(old, new)
    assert expected in " ".join(problems(xml, task))


@pytest.mark.parametrize(
    ("join", "wrong", "expected"),
    [
        ("exclusiveGateway", "parallelGateway", "deadlock"),
        ("parallelGateway", "exclusiveGateway", "several tokens"),
    ],
)
def test_a_join_of_the_wrong_kind(join, wrong, expected):
    task, parts = figure_2()
    diagram = Diagram(plan_to_bpmn(task.model, parts))
    diagram.of_kind(join)[1].kind = wrong
    assert expected in " ".join(TokenPlay(diagram, task).problems())
    assert expected in " ".join(TokenPlay(diagram, task).problems_without_reduction())


@pytest.mark.parametrize("missed", ["O.a", "O.z"])
def test_branches_played_apart_still_answer_for_the_whole_goal(missed):
    parts = [sequence(action("a")), sequence(action("b", pre="z:0"))]
    task = replace(task_for(parts), goal=(Fact("O.b", "1"), Fact(missed, "2")))
    assert problems(plan_to_bpmn(task.model, parts), task) == ["a run ends short of the goal"]


@pytest.mark.parametrize(
    ("labels", "points", "expected"),
    [
        ({}, [(20, 110), (100, 110)], ""),
        ({}, [(20, 110), (110, 100)], "not orthogonal"),
        ({}, [(25, 110), (100, 110)], "does not start"),
        ({}, [(20, 110), (120, 110)], "shape d collides"),
        ({"text": (40, 100, 20, 20)}, [(20, 110), (100, 110)], "label text collides"),
        ({}, [(20, 110), (40, 110), (40, 10), (60, 10), (60, 110), (100, 110)], "line ab collides"),
    ],
)
def test_a_badly_drawn_line(labels, points, expected):
    corners = {"a": (0, 0), "b": (100, 0), "c": (0, 100), "d": (100, 100)}
    shapes = {name: (*corner, 20, 20) for name, corner in corners.items()}
    lines = {"ab": ("a", "b", [(20, 10), (100, 10)]), "cd": ("c", "d", points)}
    found = " ".join(Picture(shapes, labels, lines).problems())
    assert expected in found
    assert bool(expected) == bool(found)
