"""Every step is in one diagram, and every diagram can be read on A4."""

import random

import pytest
from lxml import etree

from planner.bpmn.importing import normalize
from planner.errors import InputError
from planner.handbook.excel import write_excel
from tests.planner.conformance.sketch import Sketch
from tests.planner.handbook.handbooks import NO_MODEL, handbook, order_to_cash, pictures
from tests.shared_data import shared_path

A4_TEXT_WIDTH, A4_TEXT_HEIGHT = 681, 980
SMALLEST_POINTS = 7


def assert_legible_and_whole(book):
    numbers = []
    for picture in pictures(book):
        svg = etree.fromstring(picture.svg)
        assert picture.width <= A4_TEXT_WIDTH
        assert picture.height <= A4_TEXT_HEIGHT
        points = 0.75 * picture.width / float(svg.get("width"))
        labels = list(svg.iter("{*}text"))
        assert all(float(each.get("font-size")) * points >= SMALLEST_POINTS for each in labels)
        numbers += [each.text.split()[0] for each in labels]
    assert {step.number for step in book.steps} <= set(numbers)


def test_a_long_step_is_cut_into_parts_that_stand_before_their_steps():
    book = order_to_cash()
    assert_legible_and_whole(book)
    steps = {step.number: step for step in book.steps}
    (first,), (second,) = steps["4"].pictures, steps["4.9"].pictures_before
    assert first.caption == "Diagram of step 4, part 1 of 3: 4.1 to 4.8"
    assert ">to 4.9<" in first.svg
    assert ">from 4.7, 4.8<" in second.svg


@pytest.mark.parametrize(
    "chains",
    [
        " > ".join(f"t{n}" for n in range(300)),
        ";".join(f"start > and > t{n} > and2" for n in range(40)).replace(";start > ", ";"),
        ";".join(f"and{n} > t{n}; and{n} > and{n + 1}" for n in range(200)),
    ],
    ids=["long", "wide", "deep"],
)
def test_extreme_shapes(chains):
    assert_legible_and_whole(handbook(Sketch(chains).xml))


def test_any_tangle_of_flows():
    names = ["start", "a", "b", "c", "d", "xor", "xor2", "and", "and2", "or", "sub", "end", "on"]
    for seed in range(80):
        chance = random.Random(seed)
        flows = [" > ".join(chance.choices(names, k=2)) for _ in range(chance.randrange(20))]
        event = {"attachedToRef": chance.choice(["a", "sub", "gone"]), "trigger": "error"}
        inner = Sketch("e > end1", end1={"trigger": chance.choice(["error", "terminate"])})
        assert_legible_and_whole(handbook(Sketch(";".join(names + flows), on=event, sub=inner).xml))


def test_other_tools_files():
    made = 0
    for path in sorted(shared_path("public-bpmn").rglob("*.bpmn")):
        try:
            xml, _ = normalize(path.read_text(encoding="utf-8"))
        except (InputError, UnicodeDecodeError):
            continue
        assert_legible_and_whole(book := handbook(xml, NO_MODEL))
        made += bool(write_excel(book))
    assert made > 40
