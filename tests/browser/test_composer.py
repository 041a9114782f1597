import re

import pytest
from playwright.sync_api import expect

from tests.browser.drawing import SAM, Drawing
from tests.browser.scenes import lone_step

ORDER = 'sam:start="PO.status:created" sam:goal="PO.status:ordered"'
TWO_WAYS = {
    "format": "sam-model/1",
    "name": "Two ways",
    "objects": [
        {
            "name": "Parcel",
            "variables": [
                {"name": "place", "values": ["here", "depot", "there", "lost"], "initial": "here"}
            ],
            "actions": [
                {"name": "Send <b>directly</b>", "pre": "place:here", "effect": "place:there"},
                {"name": "Take to depot", "pre": "place:here", "effect": "place:depot"},
                {"name": "Forward", "pre": "place:depot", "effect": "place:there OR place:lost"},
            ],
        }
    ],
}


@pytest.fixture
def step(editor, example_model):
    """Opens and selects a lone step with these attributes."""

    def open_step(attributes, model=example_model):
        editor.open(lone_step(attributes), model).select("Step")

    return open_step


def alter_answers(page, change):
    """For states that the real planner reaches only by bad luck."""

    def answer(route):
        job = route.fetch().json()
        route.fulfill(json=change(job) if job["state"] == "done" else job)

    page.route(re.compile(r"/compositions/(\d+/)?$"), answer)


def test_a_conflict_is_put_in_words_and_a_goal_can_be_dropped(editor, step):
    step('sam:goal="CQ.approval:notChecked CQ.acceptance:accepted CQ.archiving:archived"')
    editor.button("Compose").click()
    alert = editor.panel.get_by_role("alert")
    expect(alert).to_contain_text("No plan reaches the goal that")
    expect(alert).to_contain_text("Acceptance of Customer Quote is Accepted")
    expect(alert).not_to_contain_text("Archiv")

    editor.button("Drop “Approval is Not checked”").click()
    expect(editor.preview).to_contain_text("A weak plan of 7 steps")
    goal = Drawing(editor.stored()["xml"]).by_id["Step"].get(f"{SAM}goal")
    assert goal == "CQ.acceptance:accepted CQ.archiving:archived"


def test_goals_out_of_reach_are_greyed_out_with_the_reason(editor, step):
    step(ORDER)
    editor.menu("Goal: Approval").click()
    expect(editor.option("Not granted")).to_be_disabled()
    expect(editor.option("Not granted")).to_contain_text("together with “Status is Ordered”")
    expect(editor.option("Granted")).to_be_enabled()
    editor.page.keyboard.press("Escape")

    editor.menu("Goal: Status").click()
    expect(editor.option("In preparation")).to_contain_text("Cannot be reached from this start")
    expect(editor.option("Cancelled")).to_be_enabled()


def test_typing_searches_a_short_menu_too(editor, step):
    step("")
    editor.menu("Business object").click()
    editor.page.keyboard.type("x")
    editor.page.keyboard.press("Backspace")
    editor.page.keyboard.type("customer inv\n")
    expect(editor.menu("Business object")).to_have_text("Customer Invoice")


def test_alternatives_are_compared_and_the_chosen_one_is_inserted(editor, step):
    step('sam:goal="Parcel.place:there"', editor.import_model(TWO_WAYS))
    editor.compose()
    expect(editor.preview).to_contain_text("always reaches the goal")
    editor.button("Find alternatives").click()
    expect(editor.preview.get_by_label("Plan 1 1 step, none red")).to_be_checked()
    editor.preview.get_by_label("Plan 2 2 steps, 1 red").check()
    expect(editor.preview).to_contain_text("unless a red step fails")
    editor.insert()
    names = {task.get("name") for task in Drawing(editor.stored()["xml"]).actions}
    assert names == {"Take to depot", "Forward"}


def test_an_excluded_action_is_not_used_and_stays_excluded(editor, step):
    step('sam:goal="Parcel.place:there"', editor.import_model(TWO_WAYS))
    editor.choose("Exclude an action", "Send <b>directly")
    editor.stored()
    editor.reload()
    editor.select("Step")
    editor.compose()
    expect(editor.preview).to_contain_text("A weak plan of 2 steps")

    editor.button("Allow Send <b>directly</b> again").click()
    expect(editor.preview).to_be_hidden()
    editor.compose()
    expect(editor.preview).to_contain_text("A strong plan of 1 step")


def test_an_answer_to_an_earlier_request_never_shows(editor, step):
    step(ORDER)
    held = []
    editor.page.route("**/compositions/", lambda route: held.append(route), times=1)
    editor.button("Compose").click()
    editor.choose("Goal: Status", "Cancelled")
    editor.compose()
    with editor.page.expect_request_finished(lambda sent: sent.url.endswith("/compositions/")):
        held[0].continue_()
    expect(editor.preview).to_contain_text("A strong plan of 1 step")


def test_a_job_that_no_worker_takes_says_so_and_can_be_cancelled(editor, step):
    step(ORDER)
    alter_answers(editor.page, lambda job: job | {"state": "queued"})
    editor.button("Compose").click()
    expect(editor.panel).to_contain_text("No planner has taken this up yet")
    with editor.page.expect_response("**/compositions/*/cancel/"):
        editor.button("Cancel").click()
    expect(editor.button("Compose")).to_be_enabled()
    expect(editor.panel).not_to_contain_text("No planner")


@pytest.mark.parametrize(
    ("job", "answer", "result", "words"),
    [
        ({}, {"verdict": "unknown", "bpmn": None}, {"cut_off": "time"}, "Undecided"),
        ({}, {}, {"strong_cut_off": True}, "A plan that cannot fail may exist"),
        ({}, {"verdict": "unsolvable", "bpmn": None}, {"conflict_minimal": False}, "be to blame"),
        ({"state": "error", "error": "The worker was lost."}, {}, {}, "The worker was lost."),
    ],
)
def test_cut_offs_and_errors_are_reported_as_such(editor, step, job, answer, result, words):
    def change(done):
        (real,) = done["steps"]
        return done | job | {"steps": [real | answer | {"result": real["result"] | result}]}

    step(ORDER)
    alter_answers(editor.page, change)
    editor.button("Compose").click()
    expect(editor.page.get_by_text(words)).to_be_visible()


def test_a_goal_that_already_holds_leaves_nothing_to_insert(editor, step):
    step('sam:start="po.STATUS:ordered" sam:goal="PO.status:ordered"')
    expect(editor.menu("Start: Status")).to_have_text("Ordered")
    editor.button("Compose").click()
    expect(editor.panel).to_contain_text("The goal already holds")
    expect(editor.preview).to_be_hidden()


def test_a_fact_that_the_model_lacks_is_named_and_can_be_removed(editor, step, expected_errors):
    expected_errors.append("400")
    step('sam:goal="PO.status:ordered PO.aproval:granted"')
    editor.button("Compose").click()
    expect(editor.panel.get_by_role("alert")).to_contain_text("approval")
    editor.button("Remove aproval of PO is granted").click()
    editor.compose()


def test_a_process_without_a_model_is_given_one(editor, step):
    model = editor.import_model(TWO_WAYS | {"name": "Late choice"})
    step("", None)
    editor.choose("Model", "Late choice")
    editor.button("Use this model").click()
    editor.choose("Business object", "Parcel")
    expect(editor.menu("Start: Place")).to_have_text("Here")
    assert editor.stored()["model"] == model


def test_what_a_lost_connection_stopped_goes_on_by_itself(editor, step, expected_errors):
    expected_errors.append("ERR_FAILED")
    step(ORDER)
    expect(editor.menu("Goal: Status")).to_have_text("Ordered")
    editor.page.route("**/api/v1/**", lambda route: route.abort())
    editor.choose("Goal: Status", "Cancelled")
    editor.button("Compose").click()
    expect(editor.panel.get_by_role("alert")).to_contain_text("cannot be reached")
    expect(editor.button("Check failed")).to_be_visible()

    editor.page.unroute_all()
    expect(editor.preview).to_contain_text("A strong plan of 1 step")
    expect(editor.button("Check failed")).to_be_hidden()
    expect(editor.panel).not_to_contain_text(re.compile("could not be|Not every goal"))
