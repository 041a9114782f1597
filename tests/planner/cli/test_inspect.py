import json

from planner.cli import main
from tests.planner.formats.inputs import DATA

CLAIMS = str(DATA / "workflows" / "expense-claim.csv")


def test_shows_roles_marks_and_proposals(capsys):
    assert main(["inspect", CLAIMS, "--reject", "expense-claim-last-resort-withdraw"]) == 0
    out, err = capsys.readouterr()
    assert "* Approve, Send Back or Reject [by Manager, repeatable]" in out
    assert "expense-claim-last-resort-withdraw (not applied)" in out
    assert "Proposals applied: 1." in err


def test_a_file_as_written(capsys):
    assert main(["inspect", CLAIMS, "--as-written", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["actions"], [each["applied"] for each in found["proposals"]]) == (6, [False] * 2)


def test_a_fact_may_be_typed_with_blanks(capsys):
    goal = "Expense Claim.status: with finance"
    assert main(["plan", CLAIMS, "--as-written", "--goal", goal, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "strong"
