import pytest
from playwright.sync_api import expect

from tests.browser.drawing import Drawing
from tests.stack import wait_for

PROCESS = "**/api/v1/processes/*/"


def type_label(editor, text):
    editor.shape("ConfirmDate").dblclick()
    editor.page.keyboard.press("ControlOrMeta+a")
    editor.page.keyboard.type(text)


def rename(editor, text):
    type_label(editor, text)
    editor.page.keyboard.press("Enter")


def stored_name(editor):
    return Drawing(editor.stored()["xml"]).by_id["ConfirmDate"].get("name")


@pytest.fixture
def conflict(example, expected_errors):
    expected_errors.append("409")
    theirs = example.stored()["xml"].replace("Confirm Delivery Date", "Theirs")
    example.api("PUT", example.path, data={"base_revision": 1, "xml": theirs})
    rename(example, "Mine")
    expect(example.page.get_by_role("alert")).to_contain_text("changed somewhere else")
    example.page.on("dialog", lambda dialog: dialog.accept())
    return example


def test_a_label_is_saved_while_it_is_typed_and_taken_back_by_escape(example):
    type_label(example, '<Half> & "typed"')
    assert stored_name(example) == '<Half> & "typed"'
    expect(example.canvas.locator("[contenteditable]")).to_be_focused()
    example.page.keyboard.press("Escape")
    assert stored_name(example) == "Confirm Delivery Date"


def test_leaving_at_once_loses_nothing_and_causes_no_conflict_later(example):
    path, address = example.path, example.page.url
    type_label(example, "In a hurry")
    example.page.goto("/")
    wait_for(lambda: "In a hurry" in example.api("GET", path)["xml"])
    example.page.goto(address)
    assert stored_name(example.ready()) == "In a hurry"
    rename(example, "Later")
    assert stored_name(example) == "Later"


def test_looking_at_a_process_adds_no_revision(example):
    example.shape("ConfirmDate").dblclick()
    example.page.keyboard.press("Enter")
    assert example.stored()["revision"] == 1


def test_changes_made_offline_outlive_the_tab(example, expected_errors):
    expected_errors.append("ERR_FAILED")
    example.page.route(PROCESS, lambda route: route.abort())
    rename(example, "Offline")
    expect(example.save_state).to_have_text("Not saved")
    example.page.on("dialog", lambda dialog: dialog.accept())
    address = example.page.url
    example.page.goto("/")
    example.page.unroute(PROCESS)
    example.page.goto(address)
    assert stored_name(example.ready()) == "Offline"


def test_a_lost_answer_is_no_conflict(example, expected_errors):
    expected_errors.append("ERR_FAILED")
    example.page.route(PROCESS, lambda route: route.fetch() and route.abort(), times=1)
    rename(example, "First")
    expect(example.save_state).to_have_text("Not saved")
    rename(example, "Second")
    assert stored_name(example) == "Second"


def test_saving_goes_on_after_logging_in_again(example, session, expected_errors):
    expected_errors.append("401")
    example.page.context.clear_cookies()
    rename(example, "Logged out")
    expect(example.page.get_by_role("alert")).to_contain_text("You are logged out")
    example.page.context.add_cookies(session["cookies"])
    assert stored_name(example) == "Logged out"


def test_a_conflict_keeps_both_versions(conflict):
    original = conflict.path
    conflict.reload()
    conflict.button("Save mine as a copy").click()
    expect(conflict.page.get_by_label("Process name")).to_have_value("Test (my version)")
    assert stored_name(conflict.ready()) == "Mine"
    assert 'name="Theirs"' in conflict.api("GET", original)["xml"]


def test_a_conflict_can_be_given_up(conflict):
    conflict.button("Discard mine").click()
    expect(conflict.shape("ConfirmDate")).to_have_text("Theirs")
    assert stored_name(conflict) == "Theirs"


def test_a_name_typed_in_the_panel_goes_to_its_own_step(example):
    example.select("ConfirmDate")
    example.panel.get_by_label("Step name").fill("From the panel")
    example.select("ReleaseOrder")
    expect(example.panel.get_by_label("Step name")).to_have_value("Release Purchase Order")
    assert stored_name(example) == "From the panel"
