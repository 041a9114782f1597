from itertools import permutations, product

import pytest

from planner import examples
from planner.bpmn.merging import Side, changes_between, merge
from tests.browser.drawing import Drawing
from tests.planner.bpmn.merging.editing import MODEL, Sketch
from tests.samweb.inputs import bpmn

BASE = examples.PROCESS.read_text(encoding="utf-8")
ORDER, DATE = "ReleaseOrder", "ConfirmDate"


def edit(base=BASE):
    return Sketch(base)


def messages(merged):
    return [conflict.message for conflict in merged.conflicts]


def test_text_without_a_rival_comes_back_unchanged():
    mine = BASE.replace("  ", "\t")
    assert merge(BASE, BASE, mine).xml == mine


@pytest.mark.parametrize(("keep", "name"), [(Side.MINE, "Mine"), (Side.THEIRS, "Theirs")])
def test_a_choice_settles_only_the_field_in_conflict(keep, name):
    theirs = edit().set(DATE, "name", "Theirs").describe(ORDER, "By them")
    mine = edit().set(DATE, "name", "Mine").describe(DATE, "By me")
    merged = merge(BASE, theirs.xml, mine.xml, keep)
    assert messages(merged) == [
        "You both changed the name of the task “Confirm Delivery Date”:"
        " yours is “Mine”, theirs is “Theirs”."
    ]
    assert Sketch(merged.xml)[DATE].get("name") == name
    assert "By them" in merged.xml
    assert "By me" in merged.xml


@pytest.mark.parametrize(
    "change",
    [
        lambda sketch: sketch.set(DATE, "name", "Kept"),
        lambda sketch: sketch.describe(DATE, "Kept"),
        lambda sketch: sketch.extend(DATE, "Kept"),
        lambda sketch: sketch.add("Kept", DATE).connect("ToKept", DATE, "Kept"),
    ],
)
def test_a_deleted_step_that_is_kept_comes_back_with_its_flows(change):
    theirs, mine = edit().set("Flow_3", "targetRef", "Ordered").delete(DATE).xml, change(edit()).xml
    merged = merge(BASE, theirs, mine)
    assert [each.element for each in merged.conflicts] == [DATE]
    assert [each for each in changes_between(mine, merged.xml) if each.kind != "moved"] == []
    assert Sketch(merge(BASE, theirs, mine, Side.THEIRS).xml)[DATE] is None


def test_the_later_move_wins_and_a_move_gives_way_to_a_deletion():
    theirs = edit().move(DATE, 700, 400).delete(ORDER)
    merged = merge(BASE, theirs.xml, edit().move(DATE, 720, 500).move(ORDER, 1, 1).xml)
    assert merged.conflicts == ()
    assert Sketch(merged.xml).box(DATE)[:2] == (720, 500)
    assert Sketch(merged.xml)[ORDER] is None


@pytest.mark.parametrize("steps", list(permutations(["PrepareQuote", ORDER, DATE], 2)))
@pytest.mark.parametrize("rows", [1, 2])
def test_two_splices_merge_into_a_tidy_diagram(steps, rows):
    sides = [edit().splice(step, f"For{step}", rows).xml for step in steps]
    merged = merge(BASE, *sides)
    assert merged.conflicts == ()
    assert Drawing(merged.xml).problems() == set()
    assert len(Drawing(merged.xml).all("task")) == 1 + 4 * rows


def test_steps_added_in_one_spot_do_not_cover_each_other():
    spot = (900, 700, 100, 80)
    theirs, mine = (
        edit().add(name, DATE, spot).add(f"{name}Far", DATE, (x, 900, 100, 80))
        for name, x in (("Theirs", 0), ("Mine", 200))
    )
    merged = Sketch(merge(BASE, theirs.xml, mine.xml).xml)
    assert merged.box("Theirs") == spot
    assert merged.box("Mine") == (900, 800, 100, 80)
    assert merged.box("MineFar") == mine.box("MineFar")


def test_a_flow_follows_the_step_that_gave_way():
    base = edit(bpmn()).add("Last", "Step_1", (280, 400, 100, 80)).xml
    sides = [
        edit(base).add(name, "Last", (480, 400, 100, 80)).connect(f"To{name}", "Last", name).xml
        for name in ("Theirs", "Mine")
    ]
    assert Drawing(merge(base, *sides).xml).problems() == set()


def test_a_flow_goes_round_a_step_that_has_come_into_its_way():
    base = edit(bpmn()).add("From", "Step_1", (0, 400, 100, 80))
    base = base.add("To", "From", (200, 400, 100, 80)).xml
    theirs = edit(base).move("To", 600, 400).add("Between", "From", (300, 400, 100, 80))
    merged = Drawing(merge(base, theirs.xml, edit(base).connect("On", "From", "To").xml).xml)
    assert merged.problems() == set()


def test_plans_that_count_on_the_same_space_are_pushed_apart():
    sketch = edit(bpmn()).add("Below", "Step_1", (280, 400, 100, 80))
    base = sketch.add("Next", "Below", (500, 400, 100, 80)).connect("On", "Below", "Next").xml
    sides = [edit(base).splice(step, f"For{step}", 2) for step in ("Step_1", "Below")]
    for sketch, name, y in ((sides[0], "ForStep_1Side1", 300), (sides[1], "ForBelowSide0", 210)):
        sketch.move(name, 430, y).drawing(name.replace("Side", "Branch"))[1].set("y", str(y + 40))
        sketch.drawing(name.replace("Side", "Branch"))[2].set("y", str(y + 40))
    assert Drawing(merge(base, *(each.xml for each in sides)).xml).problems() == set()


@pytest.mark.parametrize(("keep", "plan"), [(Side.MINE, "Mine"), (Side.THEIRS, "Theirs")])
def test_of_two_plans_for_one_step_only_the_chosen_stays(keep, plan):
    merged = merge(BASE, edit().splice(DATE, "Theirs").xml, edit().splice(DATE, "Mine").xml, keep)
    assert messages(merged) == [
        "You both replaced the task “Confirm Delivery Date”, in different ways."
    ]
    assert set(Sketch(merged.xml).tasks) == {"PrepareQuote", ORDER, f"{plan}1", f"{plan}2"}
    assert Sketch(merged.xml).root.xpath("//*[local-name()='fragment']/@id") == [f"{plan}Record"]
    assert Sketch(merged.xml).box("Ordered") == edit().splice(DATE, plan).box("Ordered")


def by_new_flows(sketch, name):
    sketch.delete("Flow_4").add(name, DATE)
    return sketch.connect(f"To{name}", DATE, name).connect(f"From{name}", name, "Ordered")


def by_the_old_flow(sketch, name):
    sketch.add(name, DATE).set("Flow_4", "targetRef", name)
    return sketch.connect(f"From{name}", name, "Ordered")


def by_another_end(sketch, name):
    return sketch.delete("Flow_4").add(name, DATE).connect(f"To{name}", DATE, name)


def instead_of_the_step(sketch, name):
    sketch.add(name, DATE).delete(DATE)
    return sketch.connect(f"To{name}", ORDER, name).connect(f"From{name}", name, "Ordered")


def by_a_plan(sketch, name):
    return sketch.splice(DATE, name)


def by_skipping_the_step(sketch, name):
    return sketch.delete(DATE).connect(name, ORDER, "Ordered")


def by_a_shortcut(sketch, name):
    return sketch.connect(name, ORDER, "Ordered")


@pytest.mark.parametrize(
    "ways",
    [
        *product([by_new_flows, by_the_old_flow], repeat=2),
        *product([instead_of_the_step, by_a_plan, by_skipping_the_step], repeat=2),
        (by_another_end, by_new_flows),
        (by_a_shortcut, by_a_shortcut),
    ],
    ids=lambda ways: ", ".join(way.__name__ for way in ways),
)
def test_of_two_ways_for_one_flow_only_the_chosen_stays(ways):
    theirs, mine = ways[0](edit(), "Theirs").xml, ways[1](edit(), "Mine").xml
    for keep, chosen in ((Side.THEIRS, theirs), (Side.MINE, mine)):
        merged = merge(BASE, theirs, mine, keep)
        assert merged.conflicts
        assert [each for each in changes_between(chosen, merged.xml) if each.kind != "moved"] == []


def test_a_replaced_flow_is_named_and_other_branches_are_spared():
    theirs = by_new_flows(edit(), "Theirs").add("Side", DATE).connect("ToSide", DATE, "Side")
    merged = merge(BASE, theirs.xml, by_new_flows(edit(), "Mine").xml)
    assert messages(merged) == [
        "You both replaced the flow from “Confirm Delivery Date” to “Part ordered”,"
        " in different ways."
    ]
    assert set(Sketch(merged.xml).tasks) == {"PrepareQuote", ORDER, DATE, "Mine", "Side"}


def test_a_replacement_that_both_sides_have_is_no_conflict():
    theirs, mine = by_new_flows(edit(), "Both"), by_new_flows(edit(), "Both").describe(DATE, "More")
    assert merge(BASE, theirs.xml, mine.xml).conflicts == ()


def test_steps_put_at_the_two_ends_of_one_flow_follow_each_other():
    mine = edit().add("Mine", DATE).set("Flow_4", "sourceRef", "Mine").connect("To", DATE, "Mine")
    merged = merge(BASE, by_the_old_flow(edit(), "Theirs").xml, mine.xml)
    flow = Sketch(merged.xml)["Flow_4"]
    assert (merged.conflicts, flow.get("sourceRef"), flow.get("targetRef")) == (
        (),
        "Mine",
        "Theirs",
    )


def test_room_that_both_sides_made_for_the_same_plan_is_made_once():
    theirs, mine = edit().splice(DATE, "Plan"), edit().splice(DATE, "Plan").describe(ORDER, "More")
    assert changes_between(mine.xml, merge(BASE, theirs.xml, mine.xml).xml) == []


@pytest.mark.parametrize("steps", list(permutations(["PrepareQuote", ORDER, DATE], 2)))
def test_undoing_a_splice_leaves_a_later_one_as_if_it_were_alone(steps):
    first, second = (edit().splice(step, f"For{step}", 2).xml for step in steps)
    undone = merge(first, merge(BASE, first, second).xml, BASE)
    assert undone.conflicts == ()
    assert changes_between(second, undone.xml) == []


def test_prefixes_and_defaults_are_no_edits():
    respelled = BASE.replace("bpmn:", "b:").replace("xmlns:bpmn=", "xmlns:b=")
    theirs = edit(respelled.replace("samweb:b:1", "samweb:bpmn:1")).set(DATE, "startQuantity", "1")
    assert changes_between(BASE, theirs.xml) == []
    merged = merge(BASE, edit().delete(DATE).xml, theirs.xml)
    assert merged.conflicts == ()
    assert list(Drawing(merged.xml)._faults()) == []


def test_look_alike_siblings_are_told_apart_by_content():
    def listeners(*names):
        inner = "".join(f'<x:on class="{name}"/>' for name in names)
        block = f'<bpmn:extensionElements xmlns:x="urn:x">{inner}</bpmn:extensionElements>'
        return bpmn().replace('name="New step">', f'name="New step">{block}')

    merged = merge(listeners("a", "b"), listeners("b"), listeners("a", "B", "c"))
    assert merged.conflicts == ()
    assert Sketch(merged.xml).root.xpath("//@class") == ["B", "c"]
    assert merge(listeners("a", "b"), listeners("a", "X"), listeners("a", "Y")).conflicts


def test_comments_and_marked_up_text_survive():
    prose = '<bpmn:documentation>A <b xmlns="">bold</b> <i xmlns="">one</i></bpmn:documentation>'
    base = bpmn().replace('name="Start">', f'name="Start">{prose}<!-- why --><?tool on?>')
    merged = merge(base, base.replace("New step", "Ship"), base.replace('"End"', '"Done"'))
    assert "".join(Sketch(merged.xml)["Start_1"][0].itertext()) == "A bold one"
    assert "<!-- why -->" in merged.xml
    assert "<?tool on?>" in merged.xml


def test_a_step_dragged_into_two_lanes_is_in_the_later():
    def lanes(holder):
        entry = "<bpmn:flowNodeRef>Step_1</bpmn:flowNodeRef>"
        inner = "".join(f'<bpmn:lane id="{n}">{entry * (n == holder)}</bpmn:lane>' for n in "ABC")
        return bpmn().replace(
            "<bpmn:startEvent", f"<bpmn:laneSet>{inner}</bpmn:laneSet><bpmn:startEvent"
        )

    merged = Sketch(merge(lanes("A"), lanes("B"), lanes("C")).xml)
    assert [each.getparent().get("id") for each in merged.root.iter(f"{MODEL}flowNodeRef")] == ["C"]


@pytest.mark.parametrize("keep", Side)
def test_sub_processes_put_into_each_other_conflict(keep):
    def nested(inner):
        return bpmn().replace("</bpmn:process>", f"{inner}</bpmn:process>")

    one_in = '<bpmn:subProcess id="{}"><bpmn:subProcess id="{}"/></bpmn:subProcess>'.format
    base = nested('<bpmn:subProcess id="A"/><bpmn:subProcess id="B"/>')
    merged = merge(base, nested(one_in("A", "B")), nested(one_in("B", "A")), keep)
    outer, inner = "BA" if keep is Side.MINE else "AB"
    assert merged.conflicts
    assert Sketch(merged.xml)[inner].getparent().get("id") == outer


def test_changes_are_told_in_words():
    new = edit().set(DATE, "name", "Agree").describe(ORDER, "Soon").move("Asked", 1, 1)
    new.set("PrepareQuote", "{urn:samweb:bpmn:1}goal", "CQ.archiving:archived")
    new.add("Pay", DATE).delete("Declined").set("Flow_4", "targetRef", "Pay")
    assert [each.message for each in changes_between(BASE, new.xml)] == [
        "Added the task “Pay”.",
        "Removed the end event “Quote declined”.",
        "Changed the goal of the task “Prepare Customer Quote”.",
        "Removed the default flow of the exclusive gateway “Quote accepted?”.",
        "Set the description of the task “Release Purchase Order” to “Soon”.",
        "Renamed the task “Confirm Delivery Date” to “Agree”.",
        "Removed the flow “No” from “Quote accepted?” to “Quote declined”.",
        "Changed the end of the flow from “Confirm Delivery Date” to “Part ordered”:"
        " it is now “Pay”.",
        "Moved the start event “Customer asks for a quote”.",
    ]
