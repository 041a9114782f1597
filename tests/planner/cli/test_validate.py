import pytest

from tests.planner.models import DATA

QUOTE = DATA / "customer-quote.json"


@pytest.mark.parametrize(
    ("old", "new", "arguments", "status", "text"),
    [
        ("", "", [], 0, "valid: a weak plan"),
        ("", "", ["--goal", "CQ.archiving:archived"], 1, "no step reaches"),
        ("", "", ["--start", "CQ.archiving:archived"], 1, "without its precondition"),
        ("", "", ["--cutoff", 0], 4, "ran out of time"),
        ('"FAIL"', '"STOP"', [], 1, "can STOP without the goal"),
        ('"weak"', '"strong"', [], 1, "its verdict says strong"),
        ('"weak"', '"unknown"', [], 2, "plan.json: it holds no plan"),
        ("Submit CQ", "Submit", [], 2, "the nearest is 'Submit CQ'"),
        ('"root": 0', '"root": 0.5', [], 2, "not the index of a node"),
        ('"next"', '"then"', [], 2, "a node must have"),
    ],
)
def test_checks_a_stored_plan(samplan, tmp_path, old, new, arguments, status, text):
    stored = samplan("plan", QUOTE, "--goal", "CQ.acceptance:accepted", "--json").out
    (tmp_path / "plan.json").write_text(stored.replace(old, new))
    ran = samplan("validate", QUOTE, tmp_path / "plan.json", *arguments)
    assert ran.status == status
    assert text in ran.out + ran.err


def test_a_plan_made_with_every_action_repeatable_says_so_and_is_checked_so(samplan, tmp_path):
    request = ("plan", QUOTE, "--goal", "CQ.completeness:complete", "--repeatable")
    assert "back to step 1" in samplan(*request).out
    stored = samplan(*request, "--json").out
    assert '"loops": true' in stored
    (tmp_path / "plan.json").write_text(stored)
    assert samplan("validate", QUOTE, tmp_path / "plan.json").out == "valid: a strong plan\n"
    (tmp_path / "plan.json").write_text(stored.replace('"repeatable": true', '"repeatable": false'))
    assert "uses it twice" in samplan("validate", QUOTE, tmp_path / "plan.json").out
    assert samplan("validate", QUOTE, tmp_path / "plan.json", "--repeatable").status == 0
