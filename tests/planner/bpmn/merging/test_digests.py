import re

import pytest

from planner import examples
from planner.bpmn.merging import digests_of

XML = examples.PROCESS.read_text(encoding="utf-8")
TASK = r'(?s)<bpmn:task id="ConfirmDate".*?</bpmn:task>'
FIRST_X = r'(?<=Bounds x=")\d+'
OTHER = 'xmlns:o="urn:example"'


def edited(pattern, replacement, xml=XML):
    result, count = re.subn(pattern, replacement, xml, count=1)
    assert count == 1
    return result


def inside_the_task(text):
    return edited(r'(<bpmn:task id="ConfirmDate"[^>]*>)', rf"\1{text}")


@pytest.mark.parametrize(
    "xml",
    [
        re.sub(r">\s+<", "><", XML),
        XML.replace("bpmn:", "b:").replace("xmlns:bpmn=", "xmlns:b=").replace(":b:1", ":bpmn:1"),
        edited("</bpmn:process>", f"{re.search(TASK, XML)[0]}</bpmn:process>", edited(TASK, "")),
        edited("<bpmn:definitions ", '<bpmn:definitions exporter="Other" '),
        edited("<bpmn:task ", '<bpmn:task startQuantity="1" '),
        edited(FIRST_X, r"\g<0>.2"),
        re.sub(r"<bpmn:(incoming|outgoing)>.*?</bpmn:\1>", "", XML),
        XML.replace('_di"', '_shape"'),
        edited("<bpmndi:BPMNShape ", '<bpmndi:BPMNShape isMarkerVisible="true" '),
        edited("<bpmndi:BPMNDiagram ", '<bpmndi:BPMNDiagram resolution="96.0" '),
        edited("Confirm Delivery", "Confirm&#13;&#10;Delivery"),
        inside_the_task("<!-- A remark --><bpmn:extensionElements/>"),
    ],
    ids=range(12),
)
def test_another_spelling_is_the_same_content(xml):
    assert xml != XML
    assert digests_of(xml) == digests_of(XML)


def test_each_edit_gives_another_meaning():
    notes = [f"<bpmn:documentation>{text}</bpmn:documentation>" for text in ("Pay", "Do not pay")]
    steps = [f"<o:step {OTHER} id='{each}'/>" for each in "ab"]
    documents = [
        XML,
        edited("Confirm Delivery Date", "Confirm delivery date"),
        edited('sam:goal="', 'sam:goal="CQ.archiving:archived '),
        edited('targetRef="ConfirmDate"', 'targetRef="ReleaseOrder"'),
        edited(r' default="\w+"', ""),
        edited("<bpmn:task ", f'<bpmn:task {OTHER} o:assignee="me" '),
        edited("</bpmn:process>", '<bpmn:scriptTask id="Undrawn"/></bpmn:process>'),
        *(inside_the_task("".join(each)) for each in (notes, notes[::-1])),
        *(
            inside_the_task(f"<bpmn:extensionElements>{''.join(each)}</bpmn:extensionElements>")
            for each in (steps, steps[::-1])
        ),
    ]
    assert len({digests_of(each).meaning for each in documents}) == len(documents)


@pytest.mark.parametrize("pattern", [FIRST_X, r'(?<=waypoint x=")\d+'])
def test_a_move_changes_the_drawing_alone(pattern):
    before, after = digests_of(XML), digests_of(edited(pattern, "1"))
    assert (after.meaning, after.drawing != before.drawing) == (before.meaning, True)
