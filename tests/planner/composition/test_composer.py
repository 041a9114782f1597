"""What the composer answers for steps, flows, fragments, repairs and menus."""

import pytest

from planner.composition import Composer, compose_process
from planner.conformance import check_process
from planner.errors import InputError
from planner.formats.model_file import from_document
from planner.formula import formula_text, variables_of
from planner.options import Options
from planner.request import Request
from planner.solve import Planner
from tests.planner.composition.example import (
    MODEL,
    RELEASE,
    SHIP,
    WIN,
    actions,
    composed,
    composer,
    objects,
)
from tests.planner.conformance.sketch import SAM, Sketch, pools
from tests.planner.models import document

CANCEL = {"name": "Cancel", "goal": "SO.cancellation:cancelled"}


def small(variables, actions, chains, **steps):
    """The composer for a sketch on a model of one object, `O`."""
    model = from_document(document(variables, actions))
    return Composer(Planner(model), Sketch(chains, **steps).xml)


def optional(count):
    """Chains in which each of so many steps may be skipped before the step `last`."""
    forks = (f"xor{n} > set{n} > xor{n + 1}; xor{n} > xor{n + 1}" for n in range(count))
    return f"start > xor0; {';'.join(forks)}; xor{count} > last > end"


def test_a_million_states_that_one_plan_serves_take_one_search():
    names = [f"v{n}" for n in range(20)]
    either = " AND ".join(f"({name}:no OR {name}:yes)" for name in names)
    step = small(
        dict.fromkeys([*names, "done"], "no yes"),
        {name: ("", f"{name}:yes") for name in names} | {"finish": (either, "done:yes")},
        optional(20),
        last={"goal": "O.done:yes"},
        **{f"set{n}": {"goal": f"O.v{n}:yes"} for n in range(20)},
    ).step("last")
    assert (len(step.cases), actions(step)) == (1, ["finish"])


def test_each_combination_that_needs_its_own_plan_gets_it():
    names = [f"v{n}" for n in range(5)]
    step = small(
        dict.fromkeys([*names, "other"], "no yes"),
        {name: (f"{name}:no", f"{name}:yes AND other:yes") for name in names},
        optional(5),
        last={"goal": " ".join(f"O.{name}:yes" for name in names)},
        **{f"set{n}": {"goal": f"O.v{n}:yes"} for n in range(5)},
    ).step("last")
    assert len(step.cases) == 32
    assert {variables_of(case.when) for case in step.cases} == {frozenset(f"O.{x}" for x in names)}


def test_a_plan_that_fails_where_another_need_not_does_not_serve_there():
    step = small(
        {"spare": "no yes", "work": "new good bad"},
        {
            "try": ("work:new", "work:good OR work:bad"),
            "mend": ("work:bad AND spare:yes", "work:good"),
        },
        "start > xor > stock > last; xor > last",
        stock={"start": "O.spare:yes"},
        last={"goal": "O.work:good"},
    ).step("last")
    assert [(formula_text(x.when), x.parts[0].may_fail) for x in step.cases] == [
        ("O.spare:yes", False),
        ("O.spare:no", True),
    ]
    assert "taken on trust that Spare of O is Yes" in step.notes[0]


def test_a_state_without_a_plan_comes_with_a_run_to_it():
    xml = Sketch(
        "start > xor > cancel > ship > bill > end; xor > ship",
        cancel=CANCEL,
        ship=SHIP,
        bill={"goal": "CI.payment:paid"},
    ).xml
    _, ship, bill = composer(xml).all_steps()
    assert ship.verdict == "unsolvable"
    assert [visit.name for visit in ship.stuck.run if visit.name] == ["Cancel"]
    assert ship.reason.startswith("In some runs ")
    assert ship.reason.endswith(
        "no plan reaches the goal that Life cycle of Delivery is Completed."
    )
    assert (bill.verdict, bill.name) == ("unknown", "Payment of Customer Invoice is Paid")
    assert "depends on how “Ship goods” ends" in bill.reason


def test_a_fresh_object_starts_over_in_a_loop():
    chains = "start > win > xor > end; xor > talk > win"
    same, fresh = (
        composer(Sketch(chains, win=WIN | x).xml).step("win") for x in ({}, {"fresh": "cq"})
    )
    assert [bool(case.parts) for case in same.cases] == [True, False]
    assert (len(fresh.cases), fresh.request.fresh) == (1, ("CQ",))
    xml = composed(Sketch(chains, win=WIN | {"fresh": "CQ"}).xml)
    assert check_process(MODEL, xml).conforms
    assert not check_process(MODEL, xml.replace('sam:fresh="CQ"', "")).conforms


@pytest.mark.parametrize("trigger", ["error", "timer"])
def test_a_handler_is_planned_for_wherever_the_step_before_may_stop(trigger):
    xml = Sketch(
        "start > win > end; on > close > end1",
        win=WIN,
        on={"attachedToRef": "win", "trigger": trigger},
        close={"goal": "CQ.archiving:archived"},
    ).xml
    submission = composer(xml).menu("close", None, None).statuses.get("CQ.submission", ())
    assert ("submitted" in submission) or trigger == "error"
    assert check_process(MODEL, composed(xml)).conforms


def test_parallel_steps_that_need_the_same_work_are_refused():
    chains = "and1 > ship > and2 > end; and1 > confirm > and2"
    steps = {"ship": SHIP, "confirm": {"name": "Confirm", "goal": "SO.confirmation:sent"}}
    answers = composer(Sketch(f"start > {chains}", **steps).xml).all_steps()
    assert not any(step.has_plan for step in answers)
    assert any("It can run at the same time as “" in step.reason for step in answers)
    xml = Sketch(f"start > release > {chains}", release=RELEASE, **steps).xml
    assert check_process(MODEL, composed(xml)).conforms


def test_a_message_that_cannot_be_followed_is_named():
    sender, receiver = Sketch("start > release", release=RELEASE), Sketch("start1 > a", a=SHIP)
    step = composer(pools(sender, receiver, messages="pool0 > start1")).step("a")
    assert "SO" in objects(step)
    assert "cannot be followed along the message" in step.notes[0]


def test_a_chosen_start_counts_only_where_no_step_before_decides():
    start = {"start": "SO.release:released"}
    alone = composer(Sketch("start > ship", ship=SHIP | start).xml).step("ship")
    assert (objects(alone), len(alone.request.start)) == ({"DL"}, 1)
    assert "taken on trust" in alone.notes[0]
    xml = Sketch("start > xor > a > ship; xor > ship", a=RELEASE, ship=SHIP | start).xml
    after = composer(xml).step("ship")
    assert (objects(after), after.request.start) == ({"SO", "DL"}, ())
    assert after.notes == (
        "The start “Release of Sales Order is Released” is not used: "
        "the steps before decide that status.",
    )


def test_a_step_that_no_run_reaches_is_planned_from_the_initial_statuses():
    step = composer(Sketch("start > end; win", win=WIN).xml).step("win")
    assert step.has_plan
    assert step.notes[0].startswith("No run reaches")


def test_a_flow_and_a_fragment_are_places_too():
    sketch = Sketch(
        "start > release > a > b > end",
        fragment={"id": "F", "name": "Ship", "goal": SHIP["goal"]},
        release=RELEASE,
        a="DL.Create Delivery",
        b="DL.Pick Goods",
    )
    for name in "ab":
        sketch.nodes[name].set(f"{SAM}partOf", "F")
    again = composer(sketch.xml).step("F")
    assert (again.name, actions(again)[0]) == ("Ship", "Create Delivery")
    rest = composer(sketch.xml).step("b-end", Request.parse(MODEL, [SHIP["goal"]]))
    assert {"Create Delivery", "Pick Goods"}.isdisjoint(actions(rest))
    assert len(rest.cases) == 2


def test_a_repair_serves_every_run_on_its_flow():
    xml = Sketch("start > xor > a > join > b; xor > join", a=RELEASE, b="DL.Create Delivery").xml
    (problem,) = check_process(MODEL, xml := composed(xml)).problems
    repair = composer(xml).repair(problem.finding)
    assert (repair.element, objects(repair)) == ("join-b", {"SO"})
    assert [bool(case.parts) for case in repair.cases] == [True, False]
    with pytest.raises(InputError, match="no longer has this problem"):
        composer(xml).repair("0")


def test_a_repair_at_the_head_of_a_fragment_counts_on_its_trusted_start():
    request = {"start": "PO.status:created", "goal": "PO.status:processed"}
    sketch = Sketch("start > a > end", fragment={"id": "F", **request}, a="PO.Check PO Data")
    sketch.nodes["a"].set(f"{SAM}partOf", "F")
    problem = check_process(MODEL, sketch.xml).problems[0]
    assert actions(composer(sketch.xml).repair(problem.finding)) == ["Process PO Data"]


def test_alternatives_serve_the_same_runs():
    step = small(
        {"paid": "no yes", "kept": "no yes"},
        {
            "cash": ("paid:no", "paid:yes"),
            "card": ("paid:no", "paid:yes"),
            "keep": ("paid:yes", "kept:yes"),
        },
        "start > xor > early > last; xor > last",
        early={"goal": "O.paid:yes"},
        last={"goal": "O.kept:yes"},
    ).step("last", alternatives=True)
    assert {tuple(actions(each)) for each in step.alternatives} == {
        ("cash", "keep", "keep"),
        ("card", "keep", "keep"),
    }


def test_a_menu_counts_earlier_steps_and_every_run():
    xml = Sketch("start > win > xor > cancel > t; xor > t", win=WIN, cancel=CANCEL).xml
    menu = composer(xml).menu("t", None, "SO")
    assert menu.complete
    assert menu.statuses["CQ.submission"] == ("submitted",)
    assert menu.statuses["SO.cancellation"][-1] == "cancelled"
    assert menu.blocked[MODEL.fact("SO.release:released")].partly
    assert MODEL.fact("SO.cancellation:cancelled") not in menu.blocked
    assert (
        not composer(xml)
        .menu("t", None, "CQ")
        .blocked[MODEL.fact("CQ.submission:notSubmitted")]
        .partly
    )


def test_a_request_that_misfits_the_model_stops_only_its_own_step():
    xml = Sketch("start > win > odd > end", odd={"goal": "CQ.mood:good"}, win=WIN).xml
    win, odd = composer(xml).all_steps()
    assert (odd.invalid, win.has_plan) == (True, True)
    assert "mood" in odd.reason


def test_a_cut_off_proves_nothing():
    options = Options(strong_cutoff=0, weak_cutoff=0)
    (step,) = composer(Sketch("start > win", win=WIN).xml, options=options).all_steps()
    assert (step.verdict, step.result.cut_off) == ("unknown", "time")


def test_steps_over_hundreds_of_linked_documents_are_composed_and_checked():
    def entry(number):
        waits = f" AND D{number - 1}.stage:done" if number else ""
        return {
            "name": f"D{number}",
            "variables": [{"name": "stage", "values": ["new", "done", "bad"], "initial": "new"}],
            "actions": [
                {"name": "Work", "pre": f"stage:new{waits}", "effect": "stage:done OR stage:bad"}
            ],
        }

    model = from_document({"format": "sam-model/1", "objects": list(map(entry, range(300)))})
    steps = {f"t{n}": {"goal": f"D{n}.stage:done"} for n in range(29, 300, 30)}
    composition = compose_process(
        Planner(model), Sketch(f"start > {' > '.join(steps)}", **steps).xml
    )
    assert [len(actions(step)) for step in composition.steps] == [30] * 10
    assert check_process(model, composition.xml, cutoff=60).conforms
