import json

import pytest
from lxml import etree

from planner import examples
from planner.bpmn.importing import normalize
from tests.planner.bpmn.checks import _schema
from tests.planner.composition.example import PROCESSES, SHIP, WIN
from tests.planner.conformance.sketch import BPMN, SAM, Sketch


@pytest.fixture
def compose(samplan, tmp_path):
    def run(process, *flags):
        if isinstance(process, Sketch):
            (tmp_path / "in.bpmn").write_text(process.xml, encoding="utf-8")
            process = tmp_path / "in.bpmn"
        result = samplan("compose", examples.MODEL, process, "--bpmn", tmp_path / "out", *flags)
        result.file = tmp_path / "out"
        return result

    return run


@pytest.mark.parametrize("name", ["optional-step", "two-pools", "order-to-cash-sketch"])
def test_each_step_becomes_a_sub_process_of_a_valid_file_that_conforms(samplan, compose, name):
    result = compose(PROCESSES / f"{name}.bpmn")
    assert result.status == 0
    before, after = etree.parse(PROCESSES / f"{name}.bpmn"), etree.parse(result.file)
    steps = {each.get("id") for each in before.iterfind(f".//*[@{SAM}goal]")}
    assert {each.get("id") for each in after.iter(f"{BPMN}subProcess")} == steps
    _schema().assertValid(after)
    assert normalize(result.file.read_text(encoding="utf-8"))[1] == ()
    checked = samplan("check", examples.MODEL, result.file)
    assert (checked.status, checked.err) == (0, "")


def test_the_cases_of_a_step_are_listed(compose):
    lines = compose(PROCESSES / "optional-step.bpmn").out.splitlines()
    assert lines[1] == "weak at b: “Pay supplier”"
    assert [line[:5] for line in lines[2:]] == ["  if ", "  if "]


def test_a_step_keeps_what_it_had_and_remembers_its_kind(compose):
    sketch = Sketch("start > win > win_Task_1", win=WIN | {"scriptFormat": "js"})
    (step := sketch.nodes["win"]).tag = f"{BPMN}scriptTask"
    etree.SubElement(step, f"{BPMN}documentation").text = "Be polite."
    etree.SubElement(step, f"{BPMN}script").text = "greet()"
    _schema().assertValid(written := etree.parse(compose(sketch).file))
    (holder,) = written.iter(f"{BPMN}subProcess")
    assert holder[0].text == "Be polite."
    assert json.loads(holder.get(f"{SAM}step")) == {
        "id": "win",
        "type": "bpmn:ScriptTask",
        "scriptFormat": "js",
        "script": "greet()",
    }


@pytest.mark.parametrize(
    ("first", "flags", "status", "words"),
    [
        ({"goal": "SO.cancellation:cancelled"}, (), 3, "“Ship goods” is not composed. Here "),
        ({"goal": "SO.mood:good"}, (), 2, "mood"),
        (WIN, ("--mode", "strong"), 3, "“Win quote” is not composed"),
        (WIN, ("--strong-cutoff", "0", "--weak-cutoff", "0"), 4, "ran out of time"),
    ],
)
def test_only_a_whole_composition_exits_with_zero(compose, first, flags, status, words):
    result = compose(Sketch("start > first > ship", first=first, ship=SHIP), *flags)
    assert result.status == status
    assert words in result.out + result.err
    assert etree.parse(result.file).find(f".//{BPMN}task[@{SAM}goal]") is not None
