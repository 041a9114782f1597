"""Starts, gateways on statuses, pools and accepted findings, on the paper's customer quote."""

import json

import pytest

from planner.conformance import check_process
from tests.planner.conformance.sketch import SAM, pools
from tests.planner.conformance.test_check import CHECKED, GRANTED, MODEL, drawn, found, on

CLEARED = "CQ.approval:notNecessary"
COMPLETE = "CQ.completeness:complete"


def notes(report):
    return [(note.element, note.kind) for note in report.unjudged]


def test_a_start_that_is_believed_is_listed():
    report = check_process(MODEL, drawn("start > t > submit", t=GRANTED | {"name": "Begin"}).xml)
    assert (report.conforms, notes(report)) == (True, [("t", "believed")])
    assert "Approval of Customer Quote is Granted when “Begin” starts" in report.unjudged[0].message


@pytest.mark.parametrize(
    ("chains", "details"),
    [
        ("start > t", {"t": GRANTED | {"filled": "cq.approval:granted"}}),
        ("start > xor > decide > t; xor > t", {}),
        ("start > and > t; and > decide", {}),
        ("start > t > xor > decide > t; xor > end", {}),
        ("start > u > t", {"u": {"start": "CQ.approval:necessary"}}),
        ("start > u > t", {"u": {"fresh": "CQ"}}),
    ],
)
def test_any_other_start_is_held_against_the_runs(chains, details):
    sketch = drawn(chains, **{"t": GRANTED} | details)
    assert "start t" in found(sketch)
    assert ("t", "believed") not in notes(check_process(MODEL, sketch.xml))


def test_a_write_on_another_branch_does_not_come_before():
    assert found(drawn("start > xor > t > submit; xor > u", t=GRANTED, u={"fresh": "CQ"})) == set()


def test_a_stale_start_that_does_no_harm_is_no_problem():
    request = GRANTED | {"filled": GRANTED["start"], "goal": "CQ.archiving:archived"}
    xml = drawn("start > sub", sub=drawn("start1 > archive", process=request)).xml
    report = check_process(MODEL, xml)
    assert (report.conforms, [each.replan for each in report.stale]) == (True, ["sub"])


GATEWAYS = {
    "the rest takes the unmarked flow": (f"status > t > xor [{CLEARED}]> submit; xor > decide", ""),
    "a run has no flow": (f"status > xor [{CLEARED}]> submit", "gateway xor"),
    "either of two that hold": (
        f"status > xor [{COMPLETE}]> submit; xor [{COMPLETE}]> t",
        "precondition submit",
    ),
    "an inclusive split": (f"status > or [{CLEARED}]> submit; or [NOT {CLEARED}]> decide", ""),
    "an inclusive split with no flow": (f"status > or [{CLEARED}]> submit", "gateway or"),
    "a loop that ends": (f"status > xor [NOT {CLEARED}]> decide > end; xor > end", ""),
    "a loop that does not": (f"status > xor [NOT {CLEARED}]> t > xor; xor > end", "endless xor"),
    "a status that the model lacks": ("xor [CQ.mood:good]> t; xor > u", "model xor"),
    "a race for the status": (
        "and > xor [CQ.archiving:notArchived]> status; xor > t; and > archive",
        "precondition status",
    ),
}


@pytest.mark.parametrize("case", GATEWAYS)
def test_gateways_on_statuses(case):
    chains, expected = GATEWAYS[case]
    assert found(drawn(f"start > {chains}", process=CHECKED)) == set(filter(None, [expected]))


def test_a_run_without_a_flow_is_told_in_names_and_statuses():
    xml = drawn(f"start > status > xor [{CLEARED}]> submit", process=CHECKED).xml
    report = check_process(MODEL, xml)
    assert report.problems[0].message == (
        "No flow out of the gateway after “Check CQ Approval Status” is taken "
        "when Approval of Customer Quote is Necessary."
    )
    assert [(each.element, each.words) for each in report.conditions] == [
        ("xor-submit", "Approval of Customer Quote is Not necessary")
    ]


def test_a_gateway_on_an_unknown_status_gives_no_false_alarm():
    xml = drawn(f"start > prepare > xor [{CLEARED}]> t > archive > check").xml
    report = check_process(MODEL, xml)
    assert report.problems == ()
    assert {"xor", "check"} <= {note.element for note in report.unjudged}


def test_a_gateway_on_what_a_red_task_sets_handles_its_failure():
    chains = f"start > check > t > xor [{COMPLETE}]> end; xor > archive > end1"
    report = check_process(MODEL, drawn(chains, process={"goal": COMPLETE}).xml)
    assert (report.conforms, report.unjudged, report.unhandled) == (True, (), ())


def two_pools(sender, receiver, messages, **details):
    return check_process(
        MODEL, pools(drawn(sender, process=GRANTED), drawn(receiver, **details), messages=messages)
    )


@pytest.mark.parametrize(
    ("sender", "receiver", "messages", "problems"),
    [
        ("start > submit > t", "start1 > accept", "t > start1", []),
        ("start > submit > end", "start1 > catch > accept", "end > catch", []),
        ("start > submit", "start1 > accept", "submit > accept", []),
        ("start > t > submit", "start1 > accept", "t > start1", ["accept"]),
        ("start > xor > submit > t; xor > t", "start1 > accept", "t > start1", ["accept"]),
        ("start > xor > submit > t; xor > end", "start1 > accept", "t > start1", []),
        ("start > ask > accept", "start1 > submit > end1", "ask > start1; end1 > ask", []),
        ("start > t > catch > accept", "start1 > submit", "t > submit; submit > catch", []),
        ("start > t > accept", "start1 > submit", "", ["accept", "submit"]),
    ],
)
def test_statuses_travel_with_messages(sender, receiver, messages, problems):
    report = two_pools(sender, receiver, messages)
    assert (report.complete, [each.element for each in report.problems]) == (True, problems)
    assert notes(report) == [("process0", "believed")]


@pytest.mark.parametrize(
    ("sender", "receiver", "messages", "words"),
    [
        ("start > submit", "start1 > accept", "pool0 > start1", "cannot be followed along"),
        ("start > xor > submit; xor > t", "start1 > accept", "submit > accept", "never sent"),
        ("start > t > xor > t; xor > submit", "start1 > check", "t > start1", "more than once"),
    ],
)
def test_what_messages_leave_open_is_said(sender, receiver, messages, words):
    report = two_pools(sender, receiver, messages)
    assert report.problems == ()
    assert any(words in note.message for note in report.unjudged)


def test_a_wait_for_a_message_can_time_out():
    sender, receiver = "start > submit", "start1 > wait > accept; on > u"
    late = {"on": on("wait", "timer"), "u": "CQ.Mark CQ as Accepted"}
    assert [x.element for x in two_pools(sender, receiver, "submit > wait", **late).problems] == [
        "u"
    ]


def accepting(sketch, finding, reason="Approved by phone."):
    sketch.nodes["submit"].set(
        f"{SAM}accepted", json.dumps([{"finding": finding, "reason": reason}])
    )
    return check_process(MODEL, sketch.xml)


def test_an_accepted_finding_stays_visible_until_it_changes():
    (problem,) = check_process(
        MODEL, drawn("start > status > submit", process=CHECKED).xml
    ).problems
    moved = drawn("start > t > status > u > submit", process=CHECKED)
    moved.nodes["submit"].set("name", "Send the quote")
    report = accepting(moved, problem.finding)
    assert (report.conforms, [each.reason for each in report.accepted]) == (
        True,
        ["Approved by phone."],
    )
    assert not accepting(moved, problem.finding, reason=" ").conforms
    for worse in ("xor > status > submit; xor > submit", "status > archive > submit"):
        report = accepting(drawn(f"start > {worse}", process=CHECKED), problem.finding)
        assert (len(report.problems), report.accepted) == (1, ())


@pytest.mark.parametrize(
    "text",
    ["[", "7", "[7]", '[{"finding": 1, "reason": []}]', pytest.param("[" * 10**5, id="deep")],
)
def test_an_acceptance_that_cannot_be_read_accepts_nothing(text):
    sketch = drawn("start > submit")
    sketch.nodes["submit"].set(f"{SAM}accepted", text)
    assert not check_process(MODEL, sketch.xml).conforms


def test_the_file_is_mended_first():
    xml = drawn("start > submit").xml.replace("bpmn:task", "bpmn:Task")
    report = check_process(MODEL, xml)
    assert ([each.element for each in report.problems], bool(report.warnings)) == (["submit"], True)


def test_a_process_that_ignores_the_model_is_told_so():
    (note,) = check_process(MODEL, drawn("start > t > end").xml).unjudged
    assert note.message.startswith("No step uses the model")
