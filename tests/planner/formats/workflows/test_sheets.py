import pytest

from planner.formats import read_model
from tests.planner.formats.inputs import as_workbook, load, read_text, refusal
from tests.planner.formats.workflows.arrows import actions, arrows, pairs

ARROWS = pairs("Draft>In Approval, In Approval>Approved, In Approval>Rejected")


@pytest.mark.parametrize("name", ["from-to.csv", "matrix.csv"])
def test_the_two_plain_layouts(name):
    assert arrows(load(f"tables/{name}").model) == ARROWS


@pytest.mark.parametrize(
    "text",
    [
        "Flow 2024\n\nNach;Aktion;Von\nIn Approval;Go;Draft\nApproved;A;in approval\nRejected;B;",
        "Status,Event,To,Condition\nDraft,Go,In Approval,x\nIn Approval,A,Approved or Rejected",
        "|From|Action|To|\n|-|-|-|\n|Draft|Go|In Approval|\n|In Approval|A|Approved, Rejected|",
        "Flow\n,Go,A,B\nDraft,In Approval,-,-\nIn Approval,-,Approved,Rejected\nApproved",
        "No.,B,A,Status,Go,Remarks\n1,,,Draft,In Approval,new\n2,Rejected,Approved,In Approval",
        "Action,Draft,In Approval\nGo,In Approval\nA,,Approved\nB,,Rejected",
        "From \\ To,Draft,In Approval,Approved,Rejected\nDraft,,Go\nIn Approval,,,x,B",
    ],
)
def test_other_layouts(text):
    model = read_text(text).model
    assert (arrows(model), list(model.initial.values())) == (ARROWS, ["Draft"])


@pytest.mark.parametrize(
    ("rows", "initial", "warned"),
    [
        ("B,x,C\nA,y,B", "A", True),
        ("B,x,New\nNew,y,B", "New", True),
        ("B,x,A\nA,y,B", "B", True),
        (",Create,A\nB,x,A\nA,y,B", "A", False),
    ],
)
def test_initial_status(rows, initial, warned):
    imported = read_text(f"From,Action,To\n{rows}")
    assert list(imported.model.initial.values()) == [initial]
    assert any("assumed" in warning for warning in imported.warnings) == warned


def test_objects_roles_and_any_status():
    model = read_text("Object,From,Action,To,Role\nSales Order,A,Go,B,Clerk\n,*,Stop,C").model
    assert arrows(model, "Sales_Order.status") == pairs("A>B, A>C, B>C")
    assert (model.objects[0].label, actions(model)["Go"].role) == ("Sales Order", "Clerk")


def test_a_sheet_for_each_object():
    source = as_workbook(
        Order=[["From", "Action", "To"], ["A", "Go", "B"]],
        Invoice=[["Status", "Pay"], ["Open", "Paid"]],
        Notes=[["Ask Finance"]],
    )
    imported = read_model(source)
    assert list(imported.model.variables) == ["Order.status", "Invoice.status"]
    assert imported.warnings[0].endswith("left out: 'Notes'.")


def test_all_faults_are_reported_with_their_cells():
    rows = [["From", "Action", "To"], ["A", "Go"], ["A", "Go", "#REF!"], ["A", "x", "B", "C"]]
    causes = [each.cause.partition(":")[0] for each in refusal(as_workbook(Flow=rows)).each]
    assert causes == [f"sheet 'Flow', cell {cell}" for cell in ("C2", "C3", "D4")]


def test_a_role_or_status_may_be_typed_a_little_differently():
    model = read_text("From,Action,To,Role\nOpen,Go,B,Boss\nOPEN.,Reject,C,boss").model
    assert [(each.name, each.role) for each in model.actions] == [("Go or Reject", "Boss")]
