"""What the XML says, and that other tools can use it."""

import subprocess
import sys

import pytest
from SpiffWorkflow import TaskState
from SpiffWorkflow.bpmn import BpmnWorkflow
from SpiffWorkflow.bpmn.parser import BpmnParser

from planner.bpmn import plan_to_bpmn
from planner.formula import TRUE
from planner.model import Action
from planner.plan import STOP
from tests.planner.bpmn.checks import picture_of, problems
from tests.planner.bpmn.diagram import BPMN, Diagram
from tests.planner.bpmn.plans import DATA, action, facts, figure_2, graph, sequence, task_for, tree


def diagram_of(*parts, name=""):
    task = task_for(parts)
    xml = plan_to_bpmn(task.model, parts, name)
    assert problems(xml, task) == []
    return Diagram(xml)


def named(name):
    return sequence(Action("O", name, TRUE, (facts("x:1"),)))


@pytest.fixture(scope="module")
def figure_9():
    task, parts = figure_2()
    return Diagram(plan_to_bpmn(task.model, parts))


def test_decisions_and_failures_are_in_words(figure_9):
    split, _ = figure_9.of_kind("exclusiveGateway")
    assert split.name == "Approval?"
    necessary, not_necessary = split.outgoing
    assert necessary.name == "Approval is Necessary"
    assert not_necessary.name == "Approval is Not necessary"
    note = "The goal cannot be reached if:\n- Approval is Not granted"
    assert necessary.target.documentation == note


def test_a_branch_with_many_outcomes_lists_them_in_its_documentation():
    decide = action("decide", "y:1", *(f"x:{value}" for value in range(1, 6)))
    diagram = diagram_of(tree((decide, (action("a"), STOP), *[STOP] * 5)))
    split, _ = diagram.of_kind("exclusiveGateway")
    assert split.name == "Which outcome?"
    assert split.outgoing[1].name == "X is 1, or 4 other outcomes"
    assert split.outgoing[1].documentation.count("\n- X is ") == 5


def test_tasks_name_their_object_if_there_are_several():
    diagram = diagram_of(*(sequence(action("Check", owner=each)) for each in ("Quote", "Order")))
    assert [node.name for node in diagram.of_kind("task")] == ["Check\n(Quote)", "Check\n(Order)"]


@pytest.mark.parametrize(
    "text", ["<b>&amp;</b>", "\"'", "]]><!--", "a\tb\nc", "审批 🙂", "=1+1", " "]
)
def test_text_stays_text(text):
    diagram = diagram_of(named(text), name=text)
    (task,) = diagram.of_kind("task")
    assert task.name == task.action[1] == diagram.root.find(f"{BPMN}process").get("name") == text


@pytest.mark.parametrize("character", ["\x00", "\x0b", "\x1f", "\ud800", "\uffff"])
def test_characters_that_xml_forbids_are_replaced(character):
    parts = [named(f"a{character}b")]
    diagram = Diagram(plan_to_bpmn(task_for(parts).model, parts, character))
    assert diagram.of_kind("task")[0].name == "a\N{REPLACEMENT CHARACTER}b"


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("Check CQ Approval Status", (100, 80)),
        ("Auftragsbestätigung senden", (140, 80)),
        ("检查客户报价的完整性和一致性并且通知销售部门的负责人以及财务部门", (120, 80)),
        ("Check the order " * 12, (240, 100)),
    ],
)
def test_tasks_grow_with_their_names(name, size):
    assert picture_of(diagram_of(named(name))).shapes["Task_1"][2:] == size


def test_the_output_is_the_same_in_every_process():
    script = (
        "import random; from planner.bpmn import plan_to_bpmn;"
        "from tests.planner.bpmn.plans import random_shape, task_for;"
        "parts = [random_shape(random.Random(1), 40)];"
        "print(plan_to_bpmn(task_for(parts).model, parts))"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], cwd=DATA.parents[1], env={"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second


@pytest.mark.parametrize(("outcome", "steps"), [(0, 8), (1, 7)])
def test_spiffworkflow_executes_each_branch(figure_9, outcome, steps):
    parser = BpmnParser()
    parser.add_bpmn_xml(figure_9.root)
    workflow = BpmnWorkflow(parser.get_spec("Process_1"))
    performed = []
    workflow.do_engine_steps()
    while ready := workflow.get_next_task(state=TaskState.READY):
        performed.append(ready.task_spec.bpmn_name)
        ready.data["outcome"] = outcome if performed[-1] == "Check CQ Approval Status" else 0
        ready.run()
        workflow.do_engine_steps()
    assert workflow.is_completed()
    assert len(performed) == steps
    assert ("Decide CQ Approval" in performed) == (outcome == 0)


@pytest.mark.parametrize("phases", [False, True])
def test_spiffworkflow_goes_round_a_loop_in_lanes(phases):
    review = action("review", "r:yes", "r:no", role="Manager", repeatable=True)
    parts = [graph((review, STOP, 1), (action("revise", "r:0", role="Clerk"), 0))]
    parser = BpmnParser()
    parser.add_bpmn_xml(Diagram(plan_to_bpmn(task_for(parts).model, parts, phases=phases)).root)
    workflow = BpmnWorkflow(parser.get_spec("Process_1"), parser.get_subprocess_specs("Process_1"))
    performed = []
    while ready := workflow.get_next_task(state=TaskState.READY):
        if ready.task_spec.bpmn_name in ("review", "revise"):
            performed.append(ready.task_spec.bpmn_name)
            ready.data["outcome"] = int(len(performed) < 3)
        ready.run()
    assert workflow.is_completed()
    assert performed == ["review", "revise", "review"]
