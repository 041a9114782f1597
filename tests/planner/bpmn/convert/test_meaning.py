"""Processes that users drew, each with one thing that an engine needs help with."""

from types import SimpleNamespace

import pytest
from lxml import etree

from planner.bpmn.convert import ENGINES, convert_process
from planner.bpmn.vocabulary import BPMN, SAM
from planner.errors import InputError
from planner.formula import TRUE, Fact
from planner.model import Action, BusinessObject, Model, Variable
from tests.planner.bpmn.checks import _schema
from tests.planner.bpmn.convert.running import Deployment
from tests.planner.conformance.sketch import Sketch, pools

HOSTILE = "=Sales, ${evil()} \" ' \\ #{x}"


def _object(name, role=""):
    state = Variable(name, "état-1", ("new", "good", "bad"), "new")
    good, bad = ((Fact(state.key, value),) for value in ("good", "bad"))
    actions = {"Check": (good, bad), "Fix": (good,), "Try": (good, ())}
    return BusinessObject(
        name, (state,), tuple(Action(name, n, TRUE, o, role=role) for n, o in actions.items())
    )


MODEL = Model("drawn", (_object("A", "Sales"), _object("B"), _object("C", HOSTILE)))
A_GOOD, B_GOOD = "A.état-1:good", "B.état-1:good"
RED = {"does": "A.Check", "fails": "1"}
ASKING = f"xor [{A_GOOD}]> yes > end; xor > no > end"


@pytest.fixture(params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture
def start(engine, ask_node):
    def started(sketch):
        xml = convert_process(MODEL, sketch.xml, engine).xml
        deployment = Deployment(xml, engine, ask_node)
        _schema().assertValid(deployment.root)
        if rules := {"camunda7": "platform-7-24", "camunda8": "cloud-8-9"}.get(engine):
            assert ask_node("lint", xml=xml, engine=engine, rules=f"camunda-{rules}") == []
        return deployment.start()

    return started


def messages(xml, engine):
    return " ".join(each.message for each in convert_process(MODEL, xml, engine).obstacles)


@pytest.mark.parametrize("order", ["ab", "ba"])
def test_a_join_keeps_the_statuses_of_both_branches(start, order):
    sketch = Sketch(
        f"start > and1 > a > and2; and1 > sub > and2 > xor [{A_GOOD} AND {B_GOOD}]> yes > end;"
        "xor > no > end",
        a="A.Check",
        sub=Sketch("start2 > sub2 > end2", sub2=Sketch("b", b="B.Check")),
    )
    assert [*start(sketch).complete(order[0]).complete(order[1]).ready] == ["yes"]
    assert [*start(sketch).complete(order[0]).complete(order[1], 1).ready] == ["no"]


def test_a_join_in_a_loop_waits_anew_in_each_round():
    """SpiffWorkflow would count the branch that came first in the round before."""
    sketch = Sketch(
        "start > xor1 > and1 > a > and2 > xor2 [B.état-1:bad]> xor1; and1 > b > and2;"
        "xor2 > last > end; on > end2",
        a=RED,
        b="B.Check",
        on={"attachedToRef": "a", "trigger": "error"},
        end2={"trigger": "terminate"},
    )
    conversion = convert_process(MODEL, sketch.xml, "spiff")
    assert conversion.obstacles == ()
    deployment = Deployment(conversion.xml)
    _schema().assertValid(deployment.root)
    instance = deployment.start().complete("a").complete("b", 1).complete("b", 0)
    assert [*instance.ready] == ["a"]
    assert [*instance.complete("a").ready] == ["last"]
    assert deployment.start().complete("a", 1).workflow.is_completed()


@pytest.mark.parametrize(
    "chains",
    [
        "start > and1 > a > and2 > xor [B.état-1:bad]> and1; and1 > and2; xor > end",
        "start > xor1 > and1 > a > and2 > xor1; and1 > b > and2; b > xor2 > c > xor1",
    ],
)
def test_a_parallel_block_that_is_tangled_with_its_loop_is_listed(chains):
    assert "may not wait for all branches" in messages(Sketch(chains).xml, "spiff")


def test_a_split_reads_the_outcome_of_its_own_task(start):
    sketch = Sketch(
        "start > and > a > fix > xor [1]> no > end; xor > yes > end; and > b > end2",
        a="A.Check",
        fix="A.Fix",
        b="B.Check",
    )
    assert [*start(sketch).complete("a", 1).complete("b", 0).complete("fix").ready] == ["no"]


def test_an_outcome_leaves_alone_what_it_does_not_set(start):
    sketch = Sketch(f"start > a > again > {ASKING}", a="A.Check", again="A.Try")
    assert [*start(sketch).complete("a", 0).complete("again", 1).ready] == ["yes"]
    assert [*start(sketch).complete("a", 1).complete("again", 1).ready] == ["no"]


def test_correcting_the_data_takes_back_the_outcome_and_holds_up_the_join(start):
    sketch = Sketch(
        "start > and1 > a > and2; and1 > b > and2 > xor [A.état-1:new]> yes > end; xor > no > end;"
        "on > correct > a",
        a={"does": "A.Try", "fails": "0"},
        on={"attachedToRef": "a", "trigger": "error"},
    )
    instance = start(sketch).complete("b").complete("a", 0)
    assert [*instance.ready] == ["correct"]
    assert [*instance.complete("correct").complete("a", 1).ready] == ["yes"]


def test_a_handler_two_levels_out_sees_the_failed_status(start):
    inner = Sketch("start2 > sub2 > later > end2", sub2=Sketch("a", a=RED))
    sketch = Sketch(
        "start > sub > end; on > xor [A.état-1:bad]> yes > end; xor > no > end",
        sub=inner,
        on={"attachedToRef": "sub", "trigger": "error"},
    )
    assert [*start(sketch).complete("a", 1).ready] == ["yes"]
    assert [*start(sketch).complete("a", 0).ready] == ["later"]


@pytest.mark.parametrize("label", ["1", "A.état-1:bad"])
def test_a_failing_outcome_takes_a_branch_that_is_drawn_for_it(start, label):
    sketch = Sketch(f"start > a > xor [{label}]> no > end; xor > yes > end", a=RED)
    assert [*start(sketch).complete("a", 1).ready] == ["no"]


def test_a_failure_without_a_handler_ends_all_branches(start):
    sketch = Sketch("start > and1 > a > and2; and1 > b > and2 > end", a=RED)
    instance = start(sketch).complete("a", 1)
    assert instance.workflow.is_completed()
    assert {"b", "end"}.isdisjoint(instance.passed)


def test_an_error_that_the_user_named_finds_its_own_handler(start):
    sketch = Sketch(
        "start > sub > end; on1 > wrong > end; on2 > right > end",
        sub=Sketch("start2 > t > end2", end2={"trigger": "error"}),
        on1={"attachedToRef": "sub", "trigger": "error"},
        on2={"attachedToRef": "sub", "trigger": "error"},
    )
    root = etree.fromstring(sketch.xml)
    root.insert(0, etree.Element(f"{BPMN}error", id="late", name="Late"))
    for id_ in ("end2", "on2"):
        root.find(f".//*[@id='{id_}']/*").set("errorRef", "late")
    named = SimpleNamespace(xml=etree.tostring(root, encoding="unicode"))
    assert [*start(named).complete("t").ready] == ["right"]


@pytest.mark.parametrize(
    ("details", "taken"),
    [
        ({"process": {"start": A_GOOD}}, "yes"),
        ({"t": {"goal": A_GOOD}}, "yes"),
        ({"t": {"start": A_GOOD, "goal": B_GOOD}}, "yes"),
        ({"t": {"start": A_GOOD, "filled": A_GOOD, "goal": B_GOOD}}, "no"),
        ({"first": {"goal": "A.état-1:bad"}, "t": {"start": A_GOOD, "goal": B_GOOD}}, "no"),
        ({"first": "A.Fix"}, "yes"),
        ({"first": "A.Fix", "t": {"fresh": "A"}}, "no"),
        ({"first": "A.Fix", "t": {"partOf": "f"}, "fragment": {"id": "f", "fresh": "A"}}, "no"),
    ],
)
def test_starts_goals_and_fresh_objects_set_statuses(start, details, taken):
    sketch = Sketch(f"start > first > t > {ASKING}", **details)
    assert [*start(sketch).complete("first").complete("t").ready] == [taken]


def test_what_bpmn_implies_is_drawn_in(start):
    instance = start(Sketch("a [0]> t1; a [1]> t2 > t3; t2 > sub", a="A.Check"))
    instance.complete("a", 1).complete("t2").complete("t3").complete("sub_task")
    assert instance.workflow.is_completed()
    assert "t1" not in instance.passed


def test_a_task_for_a_program_reports_its_outcome_too(start):
    sketch = Sketch(f"start > a > {ASKING}", a="A.Check")
    sketch.nodes["a"].tag = f"{BPMN}sendTask"
    assert [*start(sketch).complete("a", 0).ready] == ["yes"]


def test_roles_become_lanes_and_candidate_groups():
    xml = Sketch("start > a > sub > end", a=RED, sub=Sketch("fix", fix="A.Fix")).xml
    instance = Deployment(convert_process(MODEL, xml, "spiff").xml).start()
    assert instance.ready["a"].task_spec.lane == "Sales"
    assert instance.complete("a").ready["fix"].task_spec.lane == "Sales"
    for engine in ("camunda7", "camunda8"):
        root = etree.fromstring(convert_process(MODEL, xml, engine).xml.encode())
        assert root.xpath("//@*[local-name()='candidateGroups']") == ["Sales", "Sales"]


def test_what_users_wrote_is_never_evaluated(ask_node):
    sketch = Sketch("start > c > end", c={"does": "C.Check", "fails": "1", "name": HOSTILE})
    etree.SubElement(sketch.nodes["c"], f"{BPMN}documentation").text = HOSTILE
    seven, eight = (
        etree.fromstring(convert_process(MODEL, sketch.xml, engine).xml.encode())
        for engine in ("camunda7", "camunda8")
    )
    texts = seven.xpath("//@*[not(starts-with(name(), 'sam:'))] | //text()")
    assert [text for text in texts if "evil" in text]
    assert not [text for text in texts if "${evil" in text or "#{" in text]
    (groups,) = eight.xpath("//@candidateGroups")
    assert ask_node("feel", expression=groups[1:], variables={}) == [HOSTILE]


@pytest.mark.parametrize(
    ("sketch", "words"),
    [
        (Sketch("start > t > end", t={"goal": A_GOOD, "name": "Sell"}), "“Sell” is not composed"),
        (Sketch("start > xor > a > end; xor > b > end"), "has no conditions, so a run stops"),
        (Sketch("start > xor [else]> a > end; xor > b > end"), "so it is never taken"),
        (Sketch("start > xor [if]> a > end; xor [else]> end"), "is not written in"),
        (Sketch("start > or > a > end; or > b > end"), "all its flows are taken"),
        (Sketch("start > complex > end"), "is a complex gateway, which"),
        (Sketch("start > catch > end", catch={"trigger": "timer"}), "needs a time"),
        (Sketch("start > t > end", t="A.Gone"), "no longer has: it does the action “Gone”."),
        (Sketch("start > t > end", process={"goal": A_GOOD}), "goal"),
        (Sketch("start > t > end; start2 > t"), "several start events"),
        (Sketch(""), "has no steps"),
    ],
)
def test_what_cannot_run_is_listed(engine, sketch, words):
    assert words in messages(sketch.xml, engine)


def test_a_status_that_an_engine_would_not_show_to_a_gateway_is_listed(engine):
    racing = Sketch(f"start > and > a > end2; and > t > {ASKING}", a="A.Fix")
    cut_short = Sketch(
        f"start > sub > end; on > {ASKING}",
        sub=Sketch("a > t", a="A.Fix"),
        on={"attachedToRef": "sub", "trigger": "timer"},
    )
    for sketch in (racing, cut_short):
        assert ("may miss the status" in messages(sketch.xml, engine)) == (engine == "spiff")
    apart = pools(Sketch("a > t", a="A.Fix"), Sketch(f"catch > {ASKING}"), messages="t > catch")
    assert "each pool has its own data" in messages(apart, engine)


def test_an_action_stays_a_task_with_its_id_and_its_outcomes_in_words():
    xml = convert_process(MODEL, Sketch("start > a > end", a=RED).xml, "spiff").xml
    (task,) = etree.fromstring(xml.encode()).iterfind(f".//*[@{SAM}action]")
    assert (task.tag, task.get("id")) == (f"{BPMN}task", "a")
    assert "1: État-1 is Bad" in task.findtext(f"{BPMN}documentation")


def test_an_unknown_engine_is_refused():
    with pytest.raises(InputError, match="spiff, camunda7, camunda8"):
        convert_process(MODEL, Sketch("start > end").xml, "zeebe")
