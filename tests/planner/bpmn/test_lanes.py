"""Roles become lanes."""

import pytest

from planner.bpmn import Case, cases_to_bpmn, plan_to_bpmn
from planner.formula import TRUE
from planner.plan import FAIL, STOP
from tests.planner.bpmn.checks import picture_of, problems
from tests.planner.bpmn.diagram import BPMN, Diagram
from tests.planner.bpmn.plans import action, graph, sequence, task_for


def approvals(*roles):
    """A clerk submits. Each role in turn approves, sends back or rejects."""
    nodes = [(action("submit", "s:new", role="Clerk"), 1)]
    for number, role in enumerate(roles, 1):
        decide = action(f"decide{number}", f"s:{number}", "s:0", "s:no", role=role, repeatable=True)
        nodes.append((decide, number + 1 if number < len(roles) else STOP, 0, FAIL))
    return graph(*nodes)


def drawn(part):
    task = task_for([part])
    xml = plan_to_bpmn(task.model, [part])
    assert problems(xml, task) == []
    return Diagram(xml)


def test_each_decision_stands_with_its_split_in_the_lane_of_its_role():
    diagram = drawn(approvals("Buyer", "Finance", "Board"))
    assert {
        lane.name: sorted(diagram.nodes[each.text].kind for each in lane.xml)
        for lane in diagram.lanes
    } == {
        "Clerk": ["exclusiveGateway", "startEvent", "task"],
        "Buyer": ["exclusiveGateway", "task"],
        "Finance": ["exclusiveGateway", "task"],
        "Board": ["endEvent", "exclusiveGateway", "task"],
    }
    assert [lane.role for lane in diagram.lanes] == ["Clerk", "Buyer", "Finance", "Board"]
    assert not picture_of(diagram).crossings()


def test_tasks_without_a_role_share_a_lane():
    diagram = drawn(approvals("", "Board", ""))
    assert [(lane.name, lane.role) for lane in diagram.lanes] == [
        ("Clerk", "Clerk"),
        ("Unassigned", ""),
        ("Board", "Board"),
    ]


def test_without_roles_there_are_no_lanes():
    assert drawn(sequence(action("a"))).root.find(f".//{BPMN}laneSet") is None


def test_without_lanes_tasks_keep_their_roles_and_the_main_path_is_straight():
    part = approvals("Buyer", "Finance")
    diagram = Diagram(cases_to_bpmn(task_for([part]).model, [Case(TRUE, [part])], lanes=False))
    shapes = picture_of(diagram).shapes.values()
    assert not diagram.lanes
    assert [task.role for task in diagram.of_kind("task")] == ["Clerk", "Buyer", "Finance"]
    assert len({y + height / 2 for _, y, _, height in shapes}) == 1


def test_a_lane_is_tall_enough_for_its_name():
    diagram = drawn(approvals("Deputy head of procurement and contract management, overseas"))
    assert float(diagram.depictions["Lane_2"][0].get("height")) >= 180


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("<bpmn:flowNodeRef>Task_1<", "<bpmn:flowNodeRef>Task_2<", "exactly one lane"),
        ('name="Buyer" sam:role="Buyer"', 'name="Buyer"', "work of its role"),
        ('<dc:Bounds x="80" y="80"', '<dc:Bounds x="80" y="380"', "outside its lane"),
    ],
)
def test_the_checks_notice_damaged_lanes(old, new, expected):
    part = approvals("Buyer")
    task = task_for([part])
    assert expected in " ".join(problems(plan_to_bpmn(task.model, [part]).replace(old, new), task))
