"""Reviewers can read all that an element says."""

import pytest

from planner.bpmn.importing import normalize
from tests.browser import scenes
from tests.planner.bpmn.foreign import order_handling
from tests.samweb.reviews.shared import SharedProcess, call

CHECK = 'sam:object="CQ" sam:action="Check CQ Completeness" sam:fails="1"'
FOREIGN = "Settings for other tools"


@pytest.fixture
def details(author, team, quote, first):
    def of(xml):
        review = SharedProcess(author, team=team.pk, model=quote, xml=xml).ask(first)
        elements = call(first, "get", f"{review}elements/")["elements"].items()
        return {id_: {each["term"]: each["texts"] for each in said} for id_, said in elements}

    return of


def test_a_step_with_what_other_tools_put_on_it(details):
    found = details(scenes.step_with_belongings())
    assert found["Step"] == {
        "Description": ["Within two days"],
        "Runs": ["Again, while a condition holds"],
        "Goal": [
            "Follow up of Customer Quote is Document created",
            "Archiving of Customer Quote is Archived",
        ],
        FOREIGN: ["owner: sales", "cost: amount = 7"],
    }
    assert found["Late"] == {"Kind of event": ["Timer"]}
    assert found["Before"] == {}


def test_conditions_and_default_flows(details):
    found = details(scenes.conditions_and_a_loop_in_a_sub_process())
    assert found["Step_Urgent"] == {"From": ["Step"], "To": ["Urgent"], "Condition": ["urgent"]}
    assert found["Step_Usual"]["Taken when"] == ["No other flow applies"]


def test_an_action_and_its_branches(details):
    xml = scenes.split_after(CHECK).replace(
        'id="Split_Usual" ', 'id="Split_Usual" sam:outcomes="0 7" '
    )
    found = details(
        xml.replace('id="Split_Other" ', 'id="Split_Other" sam:when="NOT CQ.approval:granted" ')
    )
    assert found["Step"]["It needs"] == ["Archiving is Not archived"]
    assert found["Step"]["It ends in one of these"] == [
        "Completeness is Complete",
        "Completeness is Not complete. This fails: the goal cannot be reached.",
    ]
    assert found["Split_Usual"]["Taken after the outcome"] == [
        "Completeness of Customer Quote is Complete",
        "Outcome 7 (not in the model)",
    ]
    assert found["Split_Other"]["Taken when"] == ["Approval of Customer Quote is not Granted"]


def test_what_cannot_be_read_is_shown_as_written(details):
    faulty = 'sam:goal="CQ.no:such" sam:fresh="Nothing" sam:exclude="7" sam:accepted="[1"'
    found = details(scenes.chain(("One", faulty), ("Two", 'sam:action="Gone"')))
    assert found["One"] == {
        "Goal": ["CQ.no:such (not in the model)"],
        "Begins a new": ["Nothing (not in the model)"],
    }
    assert found["Two"] == {"Action": ["Gone (not in the model)"]}


def test_another_tools_file_with_lanes(details):
    found = details(normalize(order_handling())[0])
    assert any("Lane" in said for said in found.values())
