"""What people expect of any modeler."""

import re
import struct
from itertools import combinations

import pytest
from lxml import etree
from playwright.sync_api import expect

from planner.bpmn.importing import normalize
from tests.browser.drawing import Drawing
from tests.planner.bpmn.foreign import definitions, flows, nodes, order_handling, process

MARKUP = "<img src=x onerror=alert(1)>"
ORDERS = normalize(order_handling())[0]
LINE = nodes("startEvent", "Start") + nodes("task", "Work") + nodes("endEvent", "End")
LINE += flows("Start Work End")


@pytest.fixture
def orders(editor):
    editor.open(ORDERS, None, "Orders")
    editor.tab("Details")
    return editor


def enter(editor, label, text):
    field = editor.panel.get_by_role("textbox", name=label, exact=True)
    field.fill(text)
    field.blur()


def test_a_copy_is_pasted_into_another_process(editor):
    step = """<task id="a" name="Copied" sam:goal="CQ.archiving:archived"><extensionElements>
        <other:form><other:field>Due</other:field></other:form></extensionElements></task>"""
    editor.open(definitions(process(step, nodes("endEvent", "b"), flows("a b"))), None)
    editor.select("a")
    editor.page.keyboard.press("ControlOrMeta+a")
    editor.page.keyboard.press("ControlOrMeta+c")
    editor.open(definitions(process(LINE)), None)
    editor.canvas.click(position={"x": 400, "y": 90})
    editor.page.keyboard.press("ControlOrMeta+v")
    editor.page.mouse.move(420, 160)
    editor.page.mouse.click(420, 160)
    drawing = Drawing(editor.downloaded())
    (copy,) = (task for task in drawing.all("task") if task.get("name") == "Copied")
    assert copy.get("{urn:samweb:bpmn:1}goal") == "CQ.archiving:archived"
    assert copy.findtext(".//{urn:example:other}field") == "Due"
    assert len(drawing.all("sequenceFlow")) == 3
    assert drawing.problems() == set()


def test_search_selects_what_it_finds(orders):
    orders.button("Find in the diagram").click()
    orders.canvas.locator(".djs-search-input input").press_sequentially("within")
    expect(orders.canvas.locator(".djs-search-result")).to_have_text(re.compile(r"a day\s*Note"))
    orders.page.keyboard.press("Enter")
    expect(orders.panel.get_by_label("Text")).to_have_value("Within a day")


def test_the_details_set_what_each_kind_has(orders):
    orders.select("Overdue")
    enter(orders, "Time", "P3D")
    orders.select("Correct")
    orders.choose("Runs", "For each item, one after another")
    orders.button("Green").click()
    orders.shape("Complete_Correct").locator(".djs-hit").dispatch_event("click")
    enter(orders, "Condition", "total > 0")
    drawing = Drawing(orders.stored()["xml"])
    assert drawing.by_id["Overdue"].findtext(".//{*}timeDuration") == "P3D"
    assert drawing.all("multiInstanceLoopCharacteristics")[0].get("isSequential") == "true"
    assert "#d9f0df" in drawing.by_id["Correct_di"].attrib.values()
    assert drawing.by_id["Complete_Correct"].findtext("{*}conditionExpression") == "total > 0"
    orders.panel.get_by_label("Take this flow when no other applies").check()
    assert Drawing(orders.downloaded()).by_id["Complete"].get("default") == "Complete_Correct"


def test_a_message_is_renamed_unless_another_step_uses_it(editor):
    steps = '<sendTask id="a" messageRef="m"/><sendTask id="b" messageRef="m"/>'
    editor.open(definitions('<message id="m" name="Offer"/>', process(steps)), None)
    editor.tab("Details")
    editor.select("a")
    enter(editor, "Message", "Ord")
    enter(editor, "Message", "Order")
    drawing = Drawing(editor.downloaded())
    assert len(drawing.all("message")) == 2
    assert [drawing.end(id_, "message").get("name") for id_ in "ab"] == ["Order", "Offer"]


def test_a_viewer_can_look_and_export_but_not_change(editor, editor_of):
    viewer = editor_of("auditor")
    editor.open(ORDERS, None, team=editor.add_team("Onlookers", auditor="viewer"))
    viewer.visit(editor.page.url).tab("Details")
    viewer.select("Check")
    expect(viewer.panel.get_by_label("Name")).to_be_disabled()
    expect(viewer.button("Green")).to_be_disabled()
    assert b"Check" in viewer.exported("SVG image")[1]


def test_a_red_task_keeps_its_colour(editor):
    editor.open(definitions(process('<task id="a" name="Risky" sam:fails="1"/>')), None)
    editor.tab("Details")
    editor.select("a")
    expect(editor.panel.get_by_label("Name")).to_have_value("Risky")
    expect(editor.button("Green")).to_be_hidden()


def test_a_hint_comes_and_goes_with_its_cause(editor):
    editor.open(definitions(process(LINE, nodes("task", "Stray"))), None)
    editor.canvas.get_by_role("button", name="hint").click()
    editor.panel.get_by_role("button", name="Stray").first.click()
    expect(editor.panel).to_contain_text("Connect it to the rest of the process.")
    editor.select("Work")
    editor.select("Stray")
    editor.page.keyboard.press("Delete")
    expect(editor.canvas.get_by_role("button", name="hint")).to_be_hidden()


def test_a_token_runs_to_the_end_and_changes_nothing(editor):
    named = LINE.replace('name="Work"', f'name="{MARKUP.replace("<", "&lt;")}"')
    editor.open(definitions(process(named)), None)
    editor.button("Simulate").click()
    sheet = editor.page.get_by_role("dialog", name="Simulation")
    sheet.get_by_role("button", name="Trigger Event").click()
    expect(sheet.locator(".bts-log")).to_contain_text("Process finished")
    expect(sheet.locator(".bts-log")).to_contain_text(MARKUP)
    editor.button("Close").click()
    assert editor.stored()["revision"] == 1


def test_images_hold_the_whole_diagram(orders):
    orders.select("Check")
    name, svg = orders.exported("SVG image")
    picture = etree.fromstring(svg)
    assert name == "Orders.svg"
    assert {"Buyer", "Pack", "Within a day"} <= set(picture.itertext())
    name, png = orders.exported("PNG image")
    assert (name, png[1:4]) == ("Orders.png", b"PNG")
    assert struct.unpack(">I", png[16:20])[0] > 2 * float(picture.get("width"))


def test_no_control_covers_another(editor, example_model):
    faulty = LINE.replace('name="Work"', 'name="Work" sam:object="CQ" sam:action="Gone"')
    stray = nodes("task", "Stray")
    editor.open(
        definitions(process(faulty, stray), process(nodes("task", "b"), id_="Q")), example_model
    )
    editor.page.keyboard.press("m")
    editor.page.keyboard.press("ControlOrMeta+f")
    expect(editor.canvas.get_by_role("button", name="hint")).to_be_visible()
    controls = (".djs-palette", ".zoom-controls", ".djs-minimap", ".djs-search-container")
    controls += (".diagram-choice", ".bjs-powered-by", ".problem-count")
    boxes = {name: editor.canvas.locator(name).bounding_box() for name in controls}
    for one, other in combinations(controls, 2):
        a, b = boxes[one], boxes[other]
        assert any(
            a[start] + a[extent] <= b[start] or b[start] + b[extent] <= a[start]
            for start, extent in (("x", "width"), ("y", "height"))
        ), (one, other)


def test_keys_do_not_disturb_typing(orders):
    description = orders.panel.get_by_label("Description of the process")
    description.press_sequentially("fm?")
    expect(description).to_have_value("fm?")
    description.blur()
    orders.page.keyboard.press("?")
    expect(orders.page.get_by_role("dialog", name="Keyboard shortcuts")).to_contain_text("Paste")
