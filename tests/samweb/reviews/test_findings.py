import json

import pytest

from tests.planner.conformance.sketch import Sketch
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import call

ARCHIVED, COMPLETE = "CQ.archiving:archived", "CQ.completeness:complete"
ARCHIVE = {"does": "CQ.Archive CQ", "partOf": "F"}
CHECK = {"does": "CQ.Check CQ Completeness", "partOf": "F", "fails": "1"}
COMPOSED = Sketch("start1 > a > end1", process={"goal": ARCHIVED}, a="CQ.Archive CQ")


@pytest.fixture
def findings(process, first):
    """Of a review of the sketch, after the process has moved on."""

    def ask(sketch):
        process.save(sketch.xml)
        review = process.ask(first)
        process.save(bpmn("Later"))
        return call(first, "get", f"{review}findings/")

    return ask


def inline(task, **fragment):
    return Sketch("start > task > end", fragment={"id": "F", "name": "Close"} | fragment, task=task)


def test_a_fragments_request_is_put_in_words(findings):
    exclude = json.dumps([{"object": "CQ", "action": "Submit CQ"}])
    found = findings(inline(ARCHIVE, start=COMPLETE, goal=ARCHIVED, exclude=exclude, fresh="cq"))
    assert found["fragments"] == [
        {
            "name": "Close",
            "elements": ["task"],
            "fresh": ["Customer Quote"],
            "start": ["Completeness of Customer Quote is Complete"],
            "goal": ["Archiving of Customer Quote is Archived"],
            "without": ["Submit CQ"],
            "strength": "strong",
            "loops": False,
        }
    ]


def test_a_fragment_that_leads_back_is_marked(findings):
    again = Sketch("start1 > xor1 > a > xor2 > end1; xor2 > xor1", process={"goal": ARCHIVED})
    assert [each["loops"] for each in findings(again)["fragments"]] == [True]


@pytest.mark.parametrize(
    ("sketch", "strength"),
    [
        (inline(ARCHIVE, goal=ARCHIVED, verdict="strong"), "strong"),
        (inline(CHECK, goal=COMPLETE, verdict="weak"), "weak"),
        (inline(CHECK, goal=COMPLETE, verdict="strong"), "weak"),
        (inline(ARCHIVE, goal=COMPLETE, verdict="strong"), "faulty"),
        (inline(ARCHIVE, goal="CQ.gone:yes", verdict="strong", exclude="[1"), "faulty"),
        (Sketch("start > step > end", step={"goal": ARCHIVED}), "not_composed"),
        (Sketch("start > sub > end", sub=COMPOSED), "strong"),
        (Sketch("start > a > end", process={"goal": ARCHIVED}, a="CQ.Archive CQ"), "strong"),
    ],
)
def test_the_check_has_the_last_word_on_strength(findings, sketch, strength):
    assert [each["strength"] for each in findings(sketch)["fragments"]] == [strength]


def test_the_pinned_revision_is_checked(findings):
    sketch = Sketch("start > check > submit > end", check=CHECK, submit="CQ.Submit CQ")
    check = findings(sketch)["check"]
    assert [each["element"] for each in check["problems"]] == ["submit"]
    assert [(each["element"], each["handled"]) for each in check["red_tasks"]] == [("check", False)]
