import json
import subprocess
import sys

import pytest

from planner.options import Engine
from tests.planner.models import DATA, document

QUOTE = DATA / "customer-quote.json"
PDDL = DATA / "customer-quote-domain.pddl", DATA / "customer-quote-problem.pddl"
ACCEPT = "--goal", "CQ.acceptance:accepted"


@pytest.mark.parametrize(
    ("arguments", "status", "text"),
    [
        ([QUOTE, "--goal", "CQ.archiving:archived"], 0, "strong: this plan always"),
        ([QUOTE, "--goal", "CQ.archiving:notArchived"], 0, "the goal already holds"),
        ([QUOTE, *ACCEPT], 0, "Approval is Not granted: fails"),
        ([QUOTE, *ACCEPT, "--start", "cq.approval:granted"], 0, "strong"),
        ([*PDDL], 0, "Archive CQ"),
        ([*PDDL, "--start", "CQ.acceptance:accepted"], 0, "strong"),
        ([QUOTE, *ACCEPT, "--mode", "strong"], 3, "no plan always reaches this goal"),
        ([QUOTE, *ACCEPT, "--exclude", "CQ.Submit CQ"], 3, "no plan reaches this goal"),
        ([QUOTE, *ACCEPT, "--goal", "CQ.approval:notChecked"], 3, "these goals together"),
        ([QUOTE, *ACCEPT, "--strong-cutoff", 0, "--weak-cutoff", 0], 4, "ran out of time"),
        ([QUOTE], 2, "the goal is empty"),
        ([QUOTE, "--goal", "CQ.aproval:granted"], 2, "the nearest is 'approval'"),
        ([QUOTE, *ACCEPT, "--exclude", "Submit CQ"], 2, "write OBJECT.ACTION"),
        ([QUOTE, *ACCEPT, "--weak-cutoff", "nan"], 2, "not a number of seconds"),
        ([QUOTE, *ACCEPT, "--engine", "fast"], 2, "invalid choice"),
        ([QUOTE, *ACCEPT, "--alt"], 2, "unrecognized arguments"),
        ([QUOTE, *ACCEPT, "--bpmn", DATA], 2, "cannot be written"),
        ([DATA / "missing.json", *ACCEPT], 2, "missing.json: there is no such file"),
    ],
)
def test_exit_statuses(samplan, arguments, status, text):
    ran = samplan("plan", *arguments)
    assert ran.status == status
    assert text in (ran.err if status == 2 else ran.out)


def test_phases(samplan, tmp_path):
    request = ("plan", QUOTE, "--goal", "CQ.approval:granted", "--phases")
    assert samplan(*request, "--bpmn", tmp_path / "plan.bpmn").status == 0
    assert 'name="Customer Quote: Approval is Granted"' in (tmp_path / "plan.bpmn").read_text()
    refused = samplan(*request)
    assert (refused.status, "add --bpmn" in refused.err) == (2, True)


def test_json_and_bpmn(samplan, tmp_path):
    goal = "CQ.completeness:complete"
    ran = samplan("plan", QUOTE, "--goal", goal, "--json", "--bpmn", tmp_path / "plan.bpmn")
    result = json.loads(ran.out)
    node = {"object": "CQ", "action": "Check CQ Completeness", "next": ["STOP", "FAIL"]}
    assert result.pop("seconds") > 0
    assert result == {
        "verdict": "weak",
        "parts": [{"root": 0, "nodes": [node]}],
        "strong_cut_off": False,
        "goal": [goal],
    }
    assert 'sam:fails="1"' in (tmp_path / "plan.bpmn").read_text()


def test_the_task_is_repeated_in_the_models_spelling(samplan):
    task = ["--goal", "cq.ARCHIVING:Archived", "--start", "cq.approval:GRANTED"]
    result = json.loads(samplan("plan", QUOTE, *task, "--exclude", "cq.submit cq", "--json").out)
    assert result["goal"] == ["CQ.archiving:archived"]
    assert result["start"] == ["CQ.approval:granted"]
    assert result["exclude"] == ["CQ.Submit CQ"]


def test_flags_may_stand_between_the_files(samplan):
    domain, problem = (DATA / f"customer-quote-{kind}.pddl" for kind in ("domain", "problem"))
    assert json.loads(samplan("plan", domain, "--json", problem).out)["verdict"] == "weak"


def test_alternatives(samplan, tmp_path):
    model = tmp_path / "model.json"
    model.write_text(json.dumps(document({"x": "a b"}, {"mail": ("", "x:b"), "fax": ("", "x:b")})))
    ran = samplan("plan", model, "--goal", "O.x:b", "--alternatives", "--json")
    assert json.loads(ran.out)["alternatives"][0]["parts"][0]["nodes"][0]["action"] == "fax"


@pytest.mark.parametrize("engine", Engine)
def test_a_formula_at_the_nesting_limit(samplan, tmp_path, engine):
    formula = "x:a"
    for _ in range(99):
        formula = f"(x:b OR y:a AND {formula})"
    model = tmp_path / "model.json"
    model.write_text(json.dumps(document({"x": "a b", "y": "a b"}, {"go": (formula, "y:b")})))
    assert samplan("plan", model, "--goal", "O.y:b", "--engine", engine).status == 0


def test_inspect(samplan):
    counts = json.loads(samplan("inspect", *PDDL, "--json").out)
    assert (counts["objects"], counts["variables"], counts["actions"]) == (1, 7, 8)
    assert "archiving: notArchived (initial), archived" in samplan("inspect", QUOTE).out


def test_imports_no_django():
    code = "import sys, planner.cli; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_output_that_cannot_be_written_is_an_error_without_a_traceback():
    command = [sys.executable, "-c", "import sys, planner.cli; sys.exit(planner.cli.main())"]
    with QUOTE.open() as read_only:
        ran = subprocess.run([*command, "inspect", QUOTE], stdout=read_only, stderr=subprocess.PIPE)
    assert (ran.returncode, ran.stderr) == (2, b"samplan: [Errno 9] Bad file descriptor\n")
