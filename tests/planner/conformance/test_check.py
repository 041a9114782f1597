"""Small processes on the paper's customer quote."""

from dataclasses import replace

import pytest
from lxml import etree

from planner.bpmn.importing import decode
from planner.conformance import check_process, statuses_at
from planner.formula import FALSE
from tests.planner.conformance.sketch import BPMN, Sketch, document
from tests.planner.models import stored_model
from tests.shared_data import shared_path

MODEL = stored_model("customer-quote.json")
STEPS = {
    "check": {"does": "CQ.Check CQ Completeness", "fails": "1"},
    "status": "CQ.Check CQ Approval Status",
    "decide": {"does": "CQ.Decide CQ Approval", "fails": "1"},
    "submit": "CQ.Submit CQ",
    "accept": "CQ.Mark CQ as Accepted",
    "archive": "CQ.Archive CQ",
    "prepare": {"goal": "CQ.submission:submitted"},
}
CHECKED = {"start": "CQ.completeness:complete CQ.consistency:consistent"}
GRANTED = {"start": "CQ.approval:granted"}
ACCEPTED = GRANTED | {"goal": "CQ.acceptance:accepted"}


def drawn(chains, members="", **details):
    words = chains.replace(";", " ").split()
    sketch = Sketch(chains, **{name: STEPS[name] for name in STEPS if name in words} | details)
    for name in members.split():
        sketch.nodes[name].set("{urn:samweb:bpmn:1}partOf", "F")
    return sketch


def fragment(chains, members, **details):
    return drawn(chains, members, fragment=ACCEPTED | {"id": "F", "name": "Win"}, **details)


def on(host, trigger="error", **more):
    return {"attachedToRef": host, "trigger": trigger, **more}


def found(sketch):
    report = check_process(MODEL, sketch.xml, cutoff=60)
    assert report.complete
    return {f"{problem.kind} {problem.element}" for problem in report.problems}


CASES = {
    "in order": (drawn("start > submit > t > accept > end", process=ACCEPTED), ""),
    "from the initial statuses": (drawn("start > submit > end"), "precondition submit"),
    "a step can be skipped": (
        drawn("start > xor > submit > accept; xor > accept", process=GRANTED),
        "precondition accept",
    ),
    "an event can skip it": (
        drawn("start > race > catch1 > submit > accept; race > catch2 > accept", process=GRANTED),
        "precondition accept",
    ),
    "an inclusive choice can skip it": (
        drawn("start > or1 > submit > or2 > accept; or1 > t > or2", process=GRANTED),
        "precondition accept",
    ),
    "a condition can skip it": (
        drawn("start > t [if]> submit > or > accept; t > u > or", process=GRANTED),
        "precondition accept",
    ),
    "an implicit split is a race": (drawn("start > t > check; t > archive"), "precondition check"),
    "no start event": (drawn("check > t; archive > u"), "precondition check"),
    "links": (
        drawn(
            "start > archive > throw; catch > check",
            throw={"trigger": "link", "name": "A"},
            catch={"trigger": "link", "name": "A"},
        ),
        "precondition check",
    ),
    "a loop marker": (
        drawn("start > archive", archive={"does": "CQ.Archive CQ", "marker": "standard"}),
        "precondition archive",
    ),
    "a second check may differ": (
        drawn(
            "start > check > xor [0]> end; xor [1]> t > check",
            process={"goal": "CQ.completeness:complete"},
        ),
        "",
    ),
    "a loop with no way out": (drawn("start > check > t > check"), "endless check"),
    "a missing branch": (
        drawn("start > status > t > xor [1]> submit", process=CHECKED),
        "outcome status",
    ),
    "a redrawn branch": (
        drawn("start > status > xor [1]> submit; xor > decide > submit", process=CHECKED),
        "",
    ),
    "an action before a redrawn branch": (
        drawn("start > status > archive > xor [0]> t; xor > submit", process=CHECKED),
        "precondition submit",
    ),
    "branches without their step": (drawn("start > xor [0]> t; xor [1]> u"), "outcome xor"),
    "a branch without its outcome": (
        drawn("start > status > xor [0]> t; xor [1]> submit; xor [2]> u", process=CHECKED),
        "outcome xor",
    ),
    "a goal with two values": (
        drawn("start > t", t={"goal": "CQ.approval:granted CQ.approval:necessary"}),
        "model t",
    ),
    "a deadlock": (drawn("start > xor > t > and > end; xor > u > and"), "deadlock and"),
    "a deadlock that a timer would end": (
        drawn(
            "start > sub; on > end",
            on=on("sub", "timer"),
            sub=drawn("start1 > xor > t > and; xor > and"),
        ),
        "deadlock and",
    ),
    "an end that strands a join": (
        drawn("start > and1 > check > and2; and1 > t > and2; on > end", on=on("check")),
        "deadlock and2",
    ),
    "an end that terminates": (
        drawn(
            "start > or1 > check > or2 > t; or1 > u > or2; on > end",
            on=on("check"),
            end={"trigger": "terminate"},
        ),
        "",
    ),
    "a handler sees the failure": (
        drawn(
            "start > decide; on > submit",
            on=on("decide"),
            process={"start": "CQ.approval:necessary"},
        ),
        "precondition submit",
    ),
    "a lost action": (drawn("start > t > submit", t="CQ.Bless CQ"), "model t"),
    "a lost status": (drawn("start > t", t={"goal": "CQ.mood:good"}), "model t"),
    "a step is trusted": (drawn("start > prepare > accept"), ""),
    "but only for its goal": (
        drawn("start > prepare > t", t="CQ.Create Follow-Up for CQ"),
        "precondition t",
    ),
    "a start is assumed": (drawn("start > t > submit", t=GRANTED), ""),
    "a start is contradicted": (drawn("start > status > t", t=GRANTED, process=CHECKED), "start t"),
    "a sub-process lacks a step": (
        drawn("start > sub", sub=drawn("start1 > submit > end1", process=ACCEPTED)),
        "goal sub",
    ),
    "a fragment": (fragment("start > submit > t > accept > archive", "submit accept"), ""),
    "its last step is gone": (fragment("start > submit > end", "submit"), "goal submit"),
    "and placed by hand": (fragment("start > submit > t > accept > end", "submit"), ""),
    "a way out of its middle": (
        fragment("start > submit > xor > accept; xor > end", "submit accept"),
        "goal xor",
    ),
    "a side branch": (fragment("start > submit > accept; submit > t", "submit accept"), ""),
    "a loop in its middle": (
        fragment("start > submit > xor > accept; xor > t > submit", "submit accept"),
        "",
    ),
    "a user's own join": (
        fragment("start > submit > accept > and; submit > t > and", "submit accept t"),
        "",
    ),
    "with no start event": (fragment("submit > accept", "submit accept"), ""),
    "on a handler's path": (
        fragment("start > check > end; on > submit > end1", "submit", on=on("check")),
        "goal submit",
    ),
    "its goal is undone later": (
        drawn(
            "start > check > t; check > u",
            "check",
            u="CQ.Check CQ Completeness",
            fragment={"id": "F", "goal": "CQ.completeness:complete"},
        ),
        "",
    ),
    "it is skipped": (
        fragment("start > xor > submit > accept > end; xor > end", "submit accept"),
        "",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_problems(case):
    sketch, expected = CASES[case]
    assert found(sketch) == set(filter(None, [expected]))


@pytest.mark.parametrize("details", [{"t": {"does": "CQ.Archive CQ"} | ACCEPTED}, {"end": GRANTED}])
def test_a_request_where_none_can_stand_is_not_judged(details):
    report = check_process(MODEL, drawn("start > t > end", **details).xml)
    assert [each.element for each in report.unjudged] == list(details)


def test_a_problem_has_words_a_run_and_a_repair():
    sketch = drawn("start > status > submit", process=CHECKED)
    (problem,) = check_process(MODEL, sketch.xml).problems
    assert problem.message == (
        "“Submit CQ” requires that Approval is any of Not necessary, Granted. "
        "But in some runs Approval is Necessary."
    )
    steps = [(visit.element, visit.outcome) for visit in problem.run if visit.name]
    assert steps == [("status", "Approval is Necessary")]
    assert problem.repair.flow == "status-submit"
    assert "CQ.approval:necessary" in problem.repair.start
    assert problem.repair.goals == tuple(
        (f"CQ.approval:{value}", "CQ.archiving:notArchived")
        for value in ("notNecessary", "granted")
    )


def test_a_precondition_that_names_no_status_has_words_too():
    (quote,) = MODEL.objects
    barred = tuple(replace(action, pre=FALSE) for action in quote.actions)
    model = replace(MODEL, objects=(replace(quote, actions=barred),))
    (problem,) = check_process(model, drawn("start > submit").xml).problems
    assert (problem.message, problem.repair) == ("The model never allows “Submit CQ”.", None)


@pytest.mark.parametrize(
    ("sketch", "element", "complete"),
    [
        (drawn("start > complex > submit"), "complex", False),
        (drawn("start > call > end"), "call", True),
        (drawn("start > end; t > submit"), "submit", True),
        (drawn("start > prepare > submit"), "submit", True),
        (drawn("start > t > sub; t > u > sub", sub=drawn("start1 > check")), "sub", False),
        (
            drawn(
                "start > decide; on > t > decide",
                on=on("decide"),
                process={"start": "CQ.approval:necessary"},
            ),
            "on",
            True,
        ),
        (
            drawn(";".join(f"start > or > t{n}" for n in range(9)).replace(";start > ", ";")),
            "or",
            False,
        ),
    ],
)
def test_what_cannot_be_judged_is_no_problem(sketch, element, complete):
    report = check_process(MODEL, sketch.xml)
    assert report.problems == ()
    assert element in [note.element for note in report.unjudged]
    assert report.complete == report.conforms == complete


def test_a_check_that_is_cut_off_does_not_conform():
    report = check_process(MODEL, drawn("start > check").xml, cutoff=0)
    assert not report.conforms
    assert "ran out of time" in report.unjudged[0].message


def test_a_handler_around_a_red_task_counts():
    inner = drawn("start1 > check")
    (task,) = check_process(MODEL, drawn("start > sub", sub=inner).xml).unhandled
    assert (task.element, task.failures) == ("check", ("Completeness is Not complete",))
    assert not check_process(
        MODEL, drawn("start > sub; on > end", sub=inner, on=on("sub")).xml
    ).unhandled


def test_statuses_count_goals_and_skipped_steps():
    xml = drawn("start > prepare > xor > archive > t; xor > t").xml
    assert statuses_at(MODEL, xml, "prepare").values == {}
    assert statuses_at(MODEL, xml, "t").values == {
        "CQ.archiving": ("notArchived", "archived"),
        "CQ.submission": ("submitted",),
    }


def test_files_of_other_tools_have_no_problem_but_their_deadlocks():
    stuck = set()
    for path in shared_path("public-bpmn").rglob("*.bpmn"):
        report = check_process(MODEL, decode(path.read_bytes()), cutoff=60)
        assert report.complete, path
        stuck |= {(path.name.split("_")[0], problem.kind) for problem in report.problems}
    # Each has a parallel join after an exclusive or inclusive split.
    assert stuck == {("GenMyModel", "deadlock"), ("B.2.0.bpmn", "deadlock")}


def test_a_race_in_a_wide_block_is_found_object_by_object():
    model = stored_model("synthetic-sam/model.json")
    chains, steps = [], {}
    for number, each in enumerate(model.objects[:25]):
        for side in "ab":
            chains.append(f"and1 > {side}{number} > and2")
            variable = each.variables[0]
            value = variable.values[side == "a"]
            steps[f"{side}{number}"] = {
                "goal" if side == "a" else "start": f"{variable.key}:{value}"
            }
        # Each step also depends on the next object, which ties all races into one chain.
        following = model.objects[number + 1].variables[0]
        steps[f"b{number}"]["start"] += f" {following.key}:{following.values[0]}"
    report = check_process(
        model, Sketch(";".join(["start > and1", *chains]), **steps).xml, cutoff=120
    )
    assert report.complete
    assert {problem.element for problem in report.problems} == {f"b{n}" for n in range(25)}


@pytest.mark.parametrize(
    ("sketch", "element", "part_of"),
    [
        (drawn("start > submit > end", process=ACCEPTED), "end", ""),
        (drawn("start1 > sub", sub=drawn("start > submit > end", process=ACCEPTED)), "sub", ""),
        (fragment("start > submit > end", "submit"), "submit", "F"),
    ],
)
def test_a_missed_goal_is_repaired_after_the_last_step(sketch, element, part_of):
    (problem,) = check_process(MODEL, sketch.xml).problems
    repair = problem.repair
    assert (problem.element, repair.flow, repair.part_of) == (element, "submit-end", part_of)
    assert repair.goals == (("CQ.acceptance:accepted",),)


@pytest.mark.parametrize(("tests_first", "problems"), [("false", set()), ("true", {"goal end"})])
def test_a_loop_that_tests_first_may_not_run_at_all(tests_first, problems):
    sketch = drawn(
        "start > prepare > end",
        process={"goal": "CQ.submission:submitted"},
        prepare={"goal": "CQ.submission:submitted", "marker": "standard"},
    )
    sketch.nodes["prepare"][0].set("testBefore", tests_first)
    assert found(sketch) == problems


def test_an_event_may_refer_to_its_definition():
    """The error ends the run, which is then excused from the goal."""
    sketch = drawn("start > end", process={"goal": "CQ.archiving:archived"})
    etree.SubElement(sketch.nodes["end"], f"{BPMN}eventDefinitionRef").text = "Fault"
    definition = etree.Element(f"{BPMN}errorEventDefinition", id="Fault")
    assert not check_process(MODEL, document(sketch.process)).conforms
    assert check_process(MODEL, document(sketch.process, definition)).conforms
