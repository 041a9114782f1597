"""Plans spliced into the reference models of the BPMN Model Interchange Working Group."""

import pytest
from lxml import etree
from playwright.sync_api import expect

from tests.browser.drawing import SAM, Drawing, kind
from tests.shared_data import shared_path

MODELS = (
    "A.1.0 A.2.0 A.2.1 A.3.0 A.4.0 A.4.1 B.1.0 B.2.0 C.1.0 C.1.1 C.2.0 C.3.0 C.4.0 C.5.0 C.6.0"
    " C.7.0 C.8.0 C.8.1 C.9.0 C.9.1 C.9.2"
)
GOALS = ["CQ.submission:submitted", "SO.availability:confirmed", "PO.status:ordered"]


def tasks_of(drawing):
    return [each for each in drawing.by_id.values() if kind(each).lower().endswith("task")]


def with_goals(xml):
    """Sets a goal on the first task, the last, and the one with the most attached to it."""
    drawing = Drawing(xml)
    first = drawing.all("BPMNPlane")[0]
    tasks = [each for each in tasks_of(drawing) if drawing.planes.get(each.get("id")) is first]
    busiest = max(tasks, key=lambda task: xml.count(task.get("id")))
    for task, goal in zip((tasks[0], busiest, tasks[-1]), GOALS, strict=True):
        task.set(f"{SAM}goal", goal)
    return etree.tostring(drawing.root, encoding="unicode")


@pytest.mark.parametrize("name", MODELS.split())
def test_splicing_gives_valid_bpmn_with_no_new_overlap(editor, example_model, name):
    file = shared_path(f"public-bpmn/reference/{name}.bpmn")
    editor.open(with_goals(etree.tostring(etree.parse(file), encoding="unicode")), example_model)
    before = Drawing(editor.downloaded())
    editor.button("Compose all").click()
    expect(editor.panel).to_contain_text("One undo takes it all back")
    expect(editor.panel.get_by_role("list", name="Steps not composed")).to_be_hidden()

    after = Drawing(editor.stored()["xml"])
    assert after.problems() - before.problems() == set()
    replaced = {each.get("id") for each in tasks_of(before) if each.get(f"{SAM}goal")}
    assert before.planes.keys() - after.planes.keys() <= replaced
    assert len(after.actions) >= 4

    editor.button("Undo").click()
    undone = Drawing(editor.stored()["xml"])
    assert undone.planes.keys() == before.planes.keys()
    for id_, box in before.boxes.items():
        assert undone.boxes[id_] == pytest.approx(box, abs=1), "bpmn-js rounds to whole pixels"
    assert undone.meaning() == before.meaning()
