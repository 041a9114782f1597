import pytest
from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import SAM, Drawing, kind
from tests.browser.pointing import click_flow

# By then, room has been made and some of the plan is drawn.
FAIL_AT_THE_FIRST_WARNING_SIGN = """() => {
  SVGGElement.prototype.append = () => {
    delete SVGGElement.prototype.append;
    throw new Error("No room.");
  };
}"""


@pytest.fixture
def splice(editor, example_model):
    """Replaces `Step`, folds it back, checks what must always hold, and returns the result."""

    def run(xml, button="Insert"):
        editor.open(xml, example_model)
        editor.select("Step")
        before = editor.downloaded()
        editor.compose()
        editor.button(button).click()
        expect(editor.preview).to_be_hidden()
        after = Drawing(editor.stored()["xml"])
        assert len(after.actions) == 8
        assert after.problems() == set()
        assert Drawing(before).by_id.keys() - after.by_id.keys() <= {"Step", "Step_di"}

        editor.button("Undo").click()
        assert _without_lists(Drawing(editor.stored()["xml"])) == _without_lists(Drawing(before))
        editor.button("Redo").click()
        assert Drawing(editor.stored()["xml"]).facts() == after.facts()

        editor.panel.get_by_role("button", name="Step Composed").click()
        editor.button("Fold back into the step").click()
        folded = Drawing(editor.stored()["xml"])
        assert folded.meaning() == Drawing(before).meaning()
        assert folded.problems() == set()
        editor.button("Undo").click()
        assert Drawing(editor.stored()["xml"]).facts() == after.facts()
        return after

    return run


def _without_lists(drawing):
    """The scenes leave out these optional lists, which bpmn-js fills in as it edits."""
    return {fact for fact in drawing.facts() if not fact[1].endswith(("incoming", "outgoing"))}


def test_several_flows_get_gateways_and_the_plan_stays_in_its_lane(splice):
    after = splice(scenes.several_flows_in_lanes())

    merge, fork = after.end("Before_Step", "target"), after.end("Step_After", "source")
    assert (kind(merge), kind(fork)) == ("exclusiveGateway", "parallelGateway")
    assert after.end("Above_Step", "target") is merge
    assert after.end("Step_Below", "source") is fork
    lanes = {ref.text: ref.getparent().get("id") for ref in after.all("flowNodeRef")}
    assert {lanes[task.get("id")] for task in after.actions} == {"Middle"}
    assert (lanes["Above"], lanes["After"], lanes["Below"]) == ("Top", "Middle", "Bottom")


def test_conditions_and_the_default_flow_survive_inside_a_sub_process(splice):
    after = splice(scenes.conditions_and_a_loop_in_a_sub_process())

    split = after.end("Step_Urgent", "source")
    assert (kind(split), split.get("default")) == ("inclusiveGateway", "Step_Usual")
    assert after.by_id["Step_Urgent"].findtext("{*}conditionExpression") == "urgent"
    assert {task.getparent().get("id") for task in after.actions} == {"Outer"}


def test_flows_that_run_backwards_are_led_around_the_plan(splice):
    after = splice(scenes.right_to_left())

    assert kind(after.end("Before_Step", "target")) == "parallelGateway"
    assert after.end("Step_After", "source").get(f"{SAM}action") == "Archive CQ"


def test_a_step_with_belongings_becomes_a_sub_process_that_keeps_them(splice):
    after = splice(scenes.step_with_belongings())

    step = after.by_id["Step"]
    assert kind(step) == "subProcess"
    assert {task.getparent() for task in after.actions} == {step}
    assert after.by_id["Late"].get("attachedToRef") == "Step"
    assert after.end("Step_Them", "source") is step
    assert step.findtext("{*}dataInputAssociation/{*}targetRef") == "Input"
    assert step.findtext("{*}documentation") == "Within two days"
    assert step.find("{*}extensionElements/{*}cost").get("amount") == "7"
    assert step.get("{urn:example:other}owner") == "sales"


def test_a_step_outside_every_pool_stays_in_its_process_and_lane(splice):
    after = splice(scenes.step_outside_every_pool())

    assert {task.getparent().get("id") for task in after.actions} == {"Process"}
    members = {ref.text for ref in after.all("flowNodeRef")}
    assert members > {"After", *(task.get("id") for task in after.actions)}


def test_a_call_activity_grows_with_the_process_drawn_inside_it(splice):
    after = splice(scenes.step_in_a_called_process())

    (left, top, right, bottom), tasks = after.boxes["Call"], after.actions
    for x1, y1, x2, y2 in (after.boxes[task.get("id")] for task in tasks):
        assert left < x1 < x2 < right
        assert top < y1 < y2 < bottom
    assert {task.getparent().get("id") for task in tasks} == {"Called"}


def test_a_collapsed_sub_process_keeps_all_in_place(splice):
    scene = scenes.step_with_belongings()
    after = splice(scene, "Insert as sub-process")

    step = after.by_id["Step"]
    assert (kind(step), step.get(f"{SAM}verdict")) == ("subProcess", "weak")
    assert {after.planes[task.get("id")].get("bpmnElement") for task in after.actions} == {"Step"}
    assert after.boxes.items() >= Drawing(scene).boxes.items()
    assert after.by_id["Late"].get("attachedToRef") == "Step"


@pytest.mark.parametrize("flow", ["Split_Other", "Usual_Join", "Other_Join"])
def test_a_plan_is_inserted_onto_a_flow(editor, example_model, flow):
    editor.open(scenes.split_after(""), example_model)
    before = Drawing(editor.downloaded())
    click_flow(editor, flow)
    editor.choose("Business object", "Purchase Order")
    editor.choose("Goal: Status", "Ordered")
    editor.compose()
    editor.insert()

    after = Drawing(editor.stored()["xml"])
    assert after.problems() == set()
    assert after.end(flow, "target").get("name") == "Create PO"
    onward = after.named("Order PO").findtext("{*}outgoing")
    assert after.end(onward, "target").get("id") == flow.split("_")[1]
    assert after.all("fragment")[0].get("name") == "Purchase Order: Status is Ordered"
    editor.button("Undo").click()
    assert _without_lists(Drawing(editor.stored()["xml"])) == _without_lists(before)


def test_the_plan_arrives_exactly_as_the_server_drew_it(editor, example_model):
    editor.open(scenes.lone_step(scenes.QUOTE), example_model)
    editor.select("Step")
    answers = []

    def keep(route):
        answers.append(route.fetch())
        route.fulfill(response=answers[-1])

    editor.page.route("**/compositions/**", keep)
    editor.compose()
    editor.preview.get_by_label("Add lanes for").uncheck()
    editor.insert()

    drawn, inserted = (
        Drawing(answers[-1].json()["steps"][0]["bpmn_flat"]),
        Drawing(editor.stored()["xml"]),
    )
    events = {drawn.all(tag)[0].get("id") for tag in ("startEvent", "endEvent")}
    dropped = events | {
        flow.get("id") for flow in drawn.all("sequenceFlow") if events & {*flow.attrib.values()}
    }
    assert _portrait(inserted, set()) == _portrait(drawn, dropped)


def _portrait(drawing, dropped):
    """Everything about each element but its ids, with places counted from the first task."""
    first = min(drawing.actions, key=lambda task: task.get("name"))
    origin = drawing.boxes[first.get("id")][:2]
    ids = ("id", "sourceRef", "targetRef", "bpmnElement", f"{SAM}partOf")
    portraits = []
    for depiction in drawing.root.iter("{*}BPMNShape", "{*}BPMNEdge"):
        id_ = depiction.get("bpmnElement")
        if id_ not in dropped:
            element = drawing.by_id[id_]
            numbers = drawing.boxes.get(id_) or [n for at in drawing.lines[id_] for n in at]
            attributes = {**element.attrib, **depiction.attrib}
            portraits.append(
                (
                    [number - origin[index % 2] for index, number in enumerate(numbers)],
                    sorted(item for item in attributes.items() if item[0] not in ids),
                    element.findtext("{*}conditionExpression"),
                    element.findtext("{*}documentation"),
                    id_ in drawing.labels,
                )
            )
    return sorted(portraits)


def test_an_insertion_that_fails_halfway_leaves_no_trace(editor, example_model, expected_errors):
    expected_errors.append("No room.")
    editor.open(scenes.several_flows_in_lanes(), example_model).rename("Next", "After")
    editor.button("Undo").click()
    before = Drawing(editor.downloaded())
    editor.select("Step")
    editor.compose()
    editor.page.evaluate(FAIL_AT_THE_FIRST_WARNING_SIGN)
    editor.button("Insert").click()
    expect(editor.panel.get_by_role("alert")).to_contain_text("could not be inserted: No room.")
    assert _without_lists(Drawing(editor.downloaded())) == _without_lists(before)
    expect(editor.button("Undo")).to_be_disabled()

    editor.button("Redo").click()
    expect(editor.shape("After")).to_have_text("Next")
    editor.insert()
    assert len(Drawing(editor.stored()["xml"]).actions) == 8
