from random import Random

import pytest

from planner import examples
from planner.bpmn import plan_to_bpmn
from planner.bpmn.importing import normalize
from tests.browser.drawing import Drawing
from tests.planner.bpmn.foreign import (
    definitions,
    flows,
    nodes,
    order_handling,
    process,
    tangle,
    without_drawing,
)
from tests.planner.bpmn.plans import action, sequence, task_for

DRAWN = ("task", "startEvent", "endEvent", "exclusiveGateway", "boundaryEvent", "subProcess")
DRAWN += ("participant", "lane", "textAnnotation", "sequenceFlow", "messageFlow", "association")
PAIR = nodes("task", "a b") + flows("a b")


def imported(xml):
    """Whatever is mended needs no more mending."""
    stored, warnings = normalize(xml)
    assert normalize(stored)[0] == stored
    return Drawing(stored), " ".join(warnings)


def assert_well_drawn(drawing):
    ids = {each.get("id") for tag in DRAWN for each in drawing.all(tag)}
    assert ids - set(drawing.planes) == set()
    assert drawing.problems() == set()


def test_a_clean_file_is_stored_as_it_is():
    parts = [sequence(action("Do", "a:b"))]
    example = examples.PROCESS.read_text(encoding="utf-8")
    for xml in (example, example.replace('"', "'"), plan_to_bpmn(task_for(parts).model, parts)):
        assert normalize(xml) == (xml, ())


def test_a_file_without_a_diagram_is_laid_out():
    drawing, warnings = imported(order_handling())
    assert_well_drawn(drawing)
    assert {"Invoice", "Writes"} <= set(drawing.planes)
    assert "“Seller” (Seller) had no diagram" in warnings


@pytest.mark.parametrize("seed", range(20))
def test_any_graph_is_laid_out(seed):
    assert_well_drawn(imported(tangle(seed))[0])


@pytest.mark.parametrize("seed", range(10))
def test_what_a_diagram_lacks_is_added_and_named(seed):
    whole = normalize(order_handling())[0]
    ids = sorted(set(Drawing(whole).boxes) - {"Seller", "Office", "Sales", "Billing", "Store"})
    lost = set(Random(seed).sample([id_ for id_ in ids if id_ not in ("Ship", "Invoice")], 3))
    lines = {id_ for id_ in Drawing(whole).lines if lost.intersection(id_.split("_"))}
    drawing, warnings = imported(without_drawing(whole, lost | lines))
    assert_well_drawn(drawing)
    assert [id_ for id_ in lost if f"({id_})" not in warnings] == []


def test_a_full_lane_grows():
    whole = normalize(order_handling())[0]
    names = " ".join(f"x{number}" for number in range(15))
    listed = "".join(f"<flowNodeRef>{name}</flowNodeRef>" for name in names.split())
    xml = whole.replace("<flowNodeRef>Bill", f"{listed}<flowNodeRef>Bill")
    drawing, _ = imported(
        xml.replace("<subProcess", f"{nodes('task', names)}{flows(names)}<subProcess")
    )
    assert_well_drawn(drawing)


def test_each_process_without_a_pool_gets_a_diagram():
    drawing, _ = imported(definitions(process(PAIR), process(nodes("task", "c"), id_="Q")))
    assert [plane.get("bpmnElement") for plane in drawing.all("BPMNPlane")] == ["P", "Q"]


@pytest.mark.parametrize("id_", ["Prüfung", "审批", "1", "a b", "constructor", "b_label"])
def test_an_id_that_the_editor_cannot_use_is_changed_everywhere(id_):
    drawn = normalize(definitions(process(PAIR)))[0]
    drawing, warnings = imported(drawn.replace('"a"', f'"{id_}"'))
    assert_well_drawn(drawing)
    assert drawing.end("a_b", "source").get("name") == id_
    assert f"({id_}) had an id" in warnings
    assert "no place" not in warnings


def test_equal_ids_are_told_apart_by_where_they_stand():
    other = process(nodes("task", "c d"), flows("c d"), id_="Q")
    drawn = normalize(definitions(process(PAIR), other))[0]
    drawing, warnings = imported(drawn.replace('"c"', '"a"'))
    assert_well_drawn(drawing)
    second = drawing.end("c_d", "source")
    assert (second.getparent().get("id"), drawing.end("a_b", "source").get("id")) == ("Q", "a")
    assert drawing.planes[second.get("id")].get("bpmnElement") == "Q"
    assert "(a) had the id of another element" in warnings


@pytest.mark.parametrize(
    ("content", "warning", "kept"),
    [
        (flows("a gone"), "(a_gone) has a target that is not in the file", 'targetRef="gone"'),
        ('<task id="c"><incoming>f</incoming></task><sequenceFlow id="f" sourceRef="a"/>',
         "(f) had no target", 'targetRef="c"'),
        ('<boundaryEvent id="e" attachedToRef="gone"/>', "(e) was attached to no", 'Event id="e"'),
        ('<task id="c" default="gone"/>', "(c) referred to gone", 'id="c"'),
        ('<task name="Nameless"/>', "“Nameless” (line 6) had no id", "Nameless"),
        ('<UserTask id="c"/>', "(c) had a misspelt tag", '<userTask id="c"'),
        ('<mailTask id="c"/>', "(c) is of a kind", '<task id="c"'),
        ('<gadget id="c">dial</gadget>', "(c) is not part of BPMN", "dial"),
        ('<task id="c"><other:cost>5</other:cost></task>', "(c) was moved", "<other:cost>5<"),
        ('<task id="c">soon</task>', "(c) had loose text", "soon"),
        ('<task id="c"><task id="d"/></task>', "(d) is not allowed in the task (c)", 'id="d"'),
        ('<message id="m"/>', "(m) is not allowed", '<message id="m"'),
        ('<task id="c"><documentation><b>Now</b></documentation></task>', "(c) has markup", "Now"),
        ('<task id="c"><extensionElements><other:a/></extensionElements><extensionElements>'
         "<other:b/></extensionElements></task>", "(c) had two lists", "<other:a/><other:b/>"),
        ('<sequenceFlow id="f" sourceRef="b" targetRef="a"><conditionExpression xsi:type="Rule">'
         "late</conditionExpression></sequenceFlow>", "(f) had an expression", "late"),
        ('<choreographyTask id="c"/><!-- why -->', "comments (line 6)", "choreographyTask"),
    ],
)  # fmt: skip
def test_what_is_off_the_schema_is_kept_and_named(content, warning, kept):
    xml = definitions(process(PAIR, content))
    drawing, warnings = imported(xml)
    assert warning in warnings
    assert kept in normalize(xml)[0]
    if "choreography" not in content:
        assert_well_drawn(drawing)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("http://www.omg.org/spec/BPMN/20100524/MODEL", "https://omg.org/spec/BPMN/20100501/MODEL"),
        ("bpmndi", "zeichnung"),
        ("bpmndi", "größe"),
        ('bpmnElement="', 'bpmnElement="other:'),
        ('bpmnElement="P"', ""),
        ('width="100"', 'width="100,0"'),
    ],
)
def test_other_spellings_give_the_same_drawing(old, new):
    drawn = normalize(definitions(process(PAIR)))[0]
    respelt = drawn.replace(old, new)
    assert respelt != drawn
    assert imported(respelt)[0].boxes == Drawing(drawn).boxes
    assert normalize(respelt)[0].isascii()


@pytest.mark.parametrize("width", ["", "NaN", "0", "wide"])
def test_a_shape_without_a_size_is_placed_anew(width):
    drawn = normalize(definitions(process(PAIR)))[0]
    drawing, warnings = imported(drawn.replace('width="100"', f'width="{width}"'))
    assert drawing.boxes.keys() == {"a", "b"}
    assert "(a) had no usable position" in warnings


def test_the_shape_of_a_deleted_element_leaves_nothing_behind():
    whole, _ = normalize(
        definitions('<process id="P"><task id="Gone"/><task id="Kept"/></process>')
    )
    xml, warnings = normalize(whole.replace('<task id="Gone"/>', ""))
    assert "Gone" not in xml
    assert warnings == (
        "The shape (Gone_di) shows an element that is not in the file, and was taken out.",
    )
    extended = whole.replace('id="Gone_di"', 'id="Gone_di" xmlns:x="urn:x" x:font="Fraktur"')
    assert "Fraktur" in normalize(extended.replace('<task id="Gone"/>', ""))[0]
