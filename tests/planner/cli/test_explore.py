import json

import pytest

from tests.planner.models import DATA, counter, document

QUOTE = DATA / "customer-quote.json"
SUBMITTED, REFUSED = "CQ.submission:submitted", "CQ.approval:notGranted"


@pytest.mark.parametrize(
    ("arguments", "status", "text"),
    [
        ([], 0, "CQ: Customer Quote (Archiving, "),
        (["--search", "quote APPROVAL"], 0, "CQ: Customer Quote"),
        (["--search", "invoice"], 0, "No object matches."),
        (["--object", "cq"], 0, "Necessary → Granted: Decide CQ Approval"),
        (["--object", "cq"], 0, "When: Archiving is Not archived and Submission is Submitted"),
        (["--object", "CQQ"], 2, "the nearest is 'CQ'"),
        (["--findings"], 0, "Every value can be reached"),
        (["--can-happen", SUBMITTED], 0, "4. Submit CQ (Customer Quote): Submission is Submitted"),
        (["--can-happen", f"NOT {SUBMITTED}"], 0, "It holds from the start."),
        (["--can-happen", SUBMITTED, "--can-happen", REFUSED], 3, "It can never happen that"),
        (["--can-happen", " "], 2, "the question is empty"),
    ],
)
def test_answers(samplan, arguments, status, text):
    done = samplan("explore", QUOTE, *arguments)
    assert (done.status, text in done.out + done.err) == (status, True), done


def test_findings(samplan, tmp_path):
    model = tmp_path / "model.json"
    model.write_text(json.dumps(document({"v": "a b c"}, {"Go": ("v:b", "v:c")})))
    (found,) = json.loads(samplan("explore", model, "--findings", "--json").out)
    assert [each["fact"] for each in found["unreached"]] == ["O.v:b", "O.v:c"]
    assert "O: never applicable: Go" in samplan("explore", model, "--object", "O").out


def test_a_cut_off_is_no_proof(samplan, tmp_path):
    model, rules = tmp_path / "model.json", tmp_path / "rules.json"
    model.write_text(json.dumps(document(*counter(40)[:2])))
    rules.write_text('[{"must": "unreachable", "statuses": ["O.b39:1"]}]')
    for question in (["--can-happen", "O.b39:1"], ["--findings"], ["--rules", rules]):
        assert samplan("explore", model, *question, "--cutoff", 0).status == 4


@pytest.mark.parametrize(
    ("rules", "status", "text"),
    [
        ([{"must": "unreachable", "statuses": [SUBMITTED, REFUSED], "id": 1}], 0, "holds: must"),
        ([{"must": "unreachable", "statuses": [SUBMITTED]}], 1, "4. Submit CQ"),
        ([{"must": "reachable", "statuses": ["CQ.colour:red"]}], 1, "obsolete"),
        ([{"must": "hold", "statuses": [SUBMITTED]}], 2, "rules.json, line 2: a rule needs"),
        ([{"must": "reachable", "statuses": SUBMITTED}], 2, "a rule needs"),
        ([{"must": "reachable", "statuses": [1]}], 2, "a rule needs"),
        ([{"must": "reachable", "statuses": [f"{SUBMITTED} AND"]}], 2, "line 2: a fact is missing"),
        ({}, 2, "must be a list"),
    ],
)
def test_rules(samplan, tmp_path, rules, status, text):
    (tmp_path / "rules.json").write_text(json.dumps(rules, indent=1))
    done = samplan("explore", QUOTE, "--rules", tmp_path / "rules.json")
    assert (done.status, text in done.out + done.err) == (status, True), done
