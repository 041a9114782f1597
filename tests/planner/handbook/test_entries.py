"""What a handbook says about each step."""

import pytest

from planner.bpmn import plan_to_bpmn
from planner.bpmn.importing import normalize
from planner.solve import Planner
from planner.task import Task
from tests.planner.bpmn.foreign import order_handling
from tests.planner.conformance.sketch import Sketch, pools
from tests.planner.handbook.handbooks import MODEL, NO_MODEL, handbook, order_to_cash, texts

RED = {"does": "CQ.Check CQ Completeness", "fails": "1"}


def told(chains, **details):
    """Plain steps and events are named after their ids."""
    sketch = Sketch(chains, **details)
    for element in sketch.process.iter("{*}task", "{*}subProcess", "{*}intermediateCatchEvent"):
        if not any(key.endswith("action") for key in element.attrib):
            element.set("name", element.get("name") or element.get("id").upper())
    return texts(handbook(sketch.xml))


def error_on(host):
    return {"attachedToRef": host, "trigger": "error"}


def test_the_users_own_steps_are_the_chapters():
    (process,) = order_to_cash().processes
    assert [(str(step.link), len(step.steps)) for step in process.steps] == [
        ("1 Win quote", 7),
        ("2 Customer wants changes?", 0),
        ("3 Renegotiate", 0),
        ("4 Release order", 15),
        ("5 In stock?", 0),
        ("6 Procure goods", 12),
        ("7 Ship goods", 7),
        ("8 Bill customer", 9),
        ("9 Close order", 2),
    ]
    assert str(dict(order_to_cash().roles)["Sales manager"]) == (
        "1.6 Decide CQ Approval; 4.12 Decide Order Approval; 4.13 Review Revised Order"
    )


def test_an_action_says_who_does_it_what_it_needs_and_how_it_ends():
    assert texts(order_to_cash())["1.6 Decide CQ Approval (Customer Quote)"] == {
        "Who": "Sales manager",
        "Needs": "Archiving is Not archived\nApproval is Necessary",
        "How it ends": "Approval is Granted: Go on with 1.7 Submit CQ.\n"
        "Approval is Not granted: The step has failed.",
        "On failure": "The whole process stops (“Stopped”).",
    }


def test_a_lane_is_named_beside_a_role_that_it_differs_from():
    step = texts(order_to_cash())["4.9 Check credit with insurer (Sales Order)"]
    assert step["Who"] == "Accounts receivable (lane: Warehouse)"
    assert step["Description"] == "Control C-17: four eyes above 50k"


def test_a_handler_follows_its_task_and_is_named_after_it():
    steps = texts(order_to_cash())
    check = steps["1.1 Check CQ Completeness (Customer Quote)"]
    assert check["On failure"] == "Go on with 1.2 Correct the data."
    assert "Wait for 1.3, then go on with 1.5 Check CQ Approval Status." in check["How it ends"]
    assert steps["1.2 Correct the data, for “Check CQ Completeness”"] == {
        "Who": "Sales",
        "When": "Only if 1.1 Check CQ Completeness fails.",
        "Next": "Go back to 1.1 Check CQ Completeness.",
    }


def test_a_process_without_a_model():
    book = handbook(normalize(order_handling())[0], NO_MODEL)
    steps = texts(book)
    assert list(steps)[:8] == [
        *("1 Check", "2 Complete", "3 Correct", "4 Bill", "5 Ship", "5.1 Pick", "5.2 Pack"),
        "6 Chase, for “Ship”",
    ]
    assert steps["1 Check"]["Notes"] == "Within a day"
    assert steps["2 Complete"]["Next"] == "Either: Go on with 4 Bill.\nOr: Go on with 3 Correct."
    assert steps["3 Correct"] == {"Who": "Sales", "Next": "Go back to 1 Check."}
    assert "Produces “Invoice”" in steps["4 Bill"]["Messages and data"]
    assert steps["5 Ship"]["Meanwhile"] == "Overdue: Break off this step, then go on with 6 Chase."
    assert steps["5.1 Pick"]["Who"] == "Store"


@pytest.mark.parametrize(
    ("chains", "details", "step", "words"),
    [
        ("start > a > end", {}, "1 A", "The process ends."),
        (
            "race > catch1; race > b",
            {"catch1": {"name": "7 days"}},
            "1 Whichever happens first",
            "7 days: Go on with 2 “7 days”.\nB: Go on with 3 B.",
        ),
        ("a > b", {}, "2 B", "The process ends."),
        (
            "start > xor > a > xor2 > xor; xor2 > end",
            {},
            "2 Decision",
            "Either: Go back to 1 A.\nOr: The process ends.",
        ),
        (
            "start > xor [else]> a; xor [if]> b",
            {},
            "1 Decision",
            "some condition: Go on with 3 B.\nOtherwise: Go on with 2 A.",
        ),
        (
            "start > xor [CQ.approval:granted]> a; xor > b",
            {},
            "1 Decision",
            "Approval of Customer Quote is Granted: Go on with 2 A.\nOtherwise: Go on with 3 B.",
        ),
        (
            "start > a > and > b > end; and > c > end2",
            {},
            "1 A",
            "Do these side by side: 2 B; 3 C.",
        ),
        ("start > a > and > b > end; and > c > end2", {}, "2 B", "This branch ends."),
        (
            "start > and > b > and2 > end; and > c > and2",
            {},
            "1 B",
            "Wait for 2, then the process ends.",
        ),
        (
            "start > or > b > or2 > d; or > c > or2",
            {},
            "2 B",
            "Wait for the other branches that were begun, then go on with 4 D.",
        ),
        (
            "start > a [if]> b; a > c",
            {},
            "1 A",
            "Take every way that applies.\n"
            "some condition: Go on with 2 B.\nAlways: Go on with 3 C.",
        ),
        ("start > a > xor > xor2 > xor", {}, "1 A", "The diagram shows no way on."),
        (
            "start > sub > b",
            {"sub": Sketch("start1 > a > end1")},
            "1.1 A",
            "Step 1 is over; go on with 2 B.",
        ),
        (
            "start > a > throw; catch1 > b",
            {"throw": {"trigger": "link", "name": "L"}, "catch1": {"trigger": "link", "name": "L"}},
            "1 A",
            "Go on with 2 B.",
        ),
    ],
)
def test_directions(chains, details, step, words):
    assert told(chains, **details)[step]["Next"] == words


def test_a_failure_goes_to_the_innermost_handler_or_is_said_to_have_none():
    name = "Check CQ Completeness (Customer Quote)"
    alone = told("start > a > end", a=RED)[f"1 {name}"]
    assert alone["On failure"].startswith("Stop here. The goal can no longer be reached")

    outer = {"on": error_on("sub")}
    inner = Sketch("start1 > a > end1", a=RED)
    steps = told("start > sub > end; on > b", sub=inner, **outer)
    assert steps[f"1.1 {name}"]["On failure"] == "Break off 1 SUB, then go on with 2 B."

    thrown = {"a": RED, "on1": error_on("a"), "end2": {"trigger": "error"}}
    steps = told("start > sub > end; on > b", sub=Sketch("a > end1; on1 > end2", **thrown), **outer)
    assert steps[f"1.1 {name}"]["On failure"] == "Break off 1 SUB, then go on with 2 B."


def test_what_cannot_be_worked_from_is_said():
    steps = told(
        "start > a > b > end; c", a={"goal": "CQ.submission:submitted"}, b={"does": "CQ.Gone"}
    )
    assert [step["Notes"].split(",")[0].split(":")[0] for step in steps.values()] == [
        "Not composed yet",
        "Its action is not in the process's model",
        "No way leads here from the start.",
    ]
    assert steps["1 A"]["Goal"] == "Submission of Customer Quote is Submitted"


def test_pools_are_numbered_on_and_name_their_messages():
    first, second = Sketch("a", a={"name": "Order"}), Sketch("b", b={"name": "Ship"})
    second.process.set("name", "Supplier")
    steps = texts(handbook(pools(first, second, messages="a > b")))
    assert steps["2 Ship"]["Next"] == "The work of Supplier ends."
    assert steps["1 Order"]["Messages and data"] == "Sends a message to Ship"
    assert steps["2 Ship"]["Messages and data"] == "Receives a message from Order"


def test_phases_hold_their_actions_with_their_own_roles():
    task = Task.parse(MODEL, ["SO.lifeCycle:closed"])
    book = handbook(plan_to_bpmn(MODEL, Planner(MODEL).solve(task).parts, phases=True))
    phase = next(step for step in book.steps if step.kind == "Phase")
    assert phase.pictures
    assert {"Sales", "Sales manager"} <= {step.who for step in phase.steps}
    assert "cannot be reached if" not in str(texts(book))


def test_what_a_user_draws_among_composed_steps_joins_them():
    member = {"partOf": "composed"}
    steps = told(
        "start > a > b > c > d > end; on > e > a",
        fragment={"id": "composed", "name": "Quote"},
        a=member,
        c=member,
        on=error_on("a"),
    )
    assert list(steps) == ["1 Quote", "1.1 A", "1.2 E, for “A”", "1.3 B", "1.4 C", "2 D"]
