import psutil
from playwright.sync_api import expect

from tests.browser.drawing import Drawing
from tests.browser.editor import Editor
from tests.stack import wait_for

PROCESS = "**/api/v1/processes/*/"
WITHHOLD_ANSWERS = """() => {
  const send = window.fetch;
  window.fetch = (...request) => send(...request).then(() => new Promise(() => {}));
}"""


def stored_name(editor):
    """Once it is saved with no help from the test."""
    expect(editor.save_state).to_have_text("Saved")
    return Drawing(editor.stored()["xml"]).by_id["ConfirmDate"].get("name")


def test_a_label_is_saved_while_it_is_typed_and_taken_back_by_escape(example):
    example.type_label('<Half> & "typed"', "ConfirmDate")
    assert stored_name(example) == '<Half> & "typed"'
    expect(example.canvas.locator("[contenteditable]")).to_be_focused()
    example.page.keyboard.press("Escape")
    assert stored_name(example) == "Confirm Delivery Date"


def test_leaving_at_once_loses_nothing_and_causes_no_conflict_later(example):
    path, address = example.path, example.page.url
    example.type_label("In a hurry", "ConfirmDate")
    example.page.goto("/")
    wait_for(lambda: "In a hurry" in example.api("GET", path)["xml"])
    example.page.goto(address)
    assert stored_name(example.ready()) == "In a hurry"
    example.rename("Later", "ConfirmDate")
    assert stored_name(example) == "Later"


def test_leaving_while_an_answer_is_awaited_still_delivers_the_last_edit(example):
    path = example.path
    example.page.evaluate(WITHHOLD_ANSWERS)
    example.rename("First", "ConfirmDate")
    wait_for(lambda: example.api("GET", path)["revision"] > 1)
    example.rename("Last", "ConfirmDate")
    example.page.goto("/")
    wait_for(lambda: 'name="Last"' in example.api("GET", path)["xml"])
    assert example.api("GET", f"{path}submissions/") == []


def test_a_restart_of_the_web_server_loses_nothing(example, stack, expected_errors):
    expected_errors.extend(["Failed to load resource", "WebSocket"])
    children = psutil.Process(stack.process.pid).children(recursive=True)
    (web_server,) = [child for child in children if "uvicorn" in child.cmdline()]
    web_server.kill()
    example.rename("Meanwhile", "ConfirmDate")
    wait_for(lambda: example.save_state.inner_text() == "Saved")
    stored = example.stored()
    assert 'name="Meanwhile"' in stored["xml"]
    xml = stored["xml"].replace("Meanwhile", "Afterwards")
    example.api("PUT", example.path, data={"base_revision": stored["revision"], "xml": xml})
    expect(example.shape("ConfirmDate")).to_have_text("Afterwards")


def test_looking_at_a_process_adds_no_revision(example):
    example.shape("ConfirmDate").dblclick()
    example.page.keyboard.press("Enter")
    assert example.stored()["revision"] == 1


def test_changes_made_offline_outlive_the_tab(example, expected_errors):
    expected_errors.append("ERR_FAILED")
    example.page.route(PROCESS, lambda route: route.abort())
    example.rename("Offline", "ConfirmDate")
    expect(example.save_state).to_have_text("Not saved")
    address = example.page.url
    example.page.once("dialog", lambda dialog: dialog.accept())
    example.page.goto("/")
    example.page.unroute(PROCESS)
    example.page.goto(address)
    assert stored_name(example.ready()) == "Offline"


def test_a_lost_answer_is_no_conflict(example, expected_errors):
    expected_errors.append("ERR_FAILED")
    example.page.route(PROCESS, lambda route: route.fetch() and route.abort(), times=1)
    with example.page.expect_event("requestfailed"):
        example.rename("First", "ConfirmDate")
    example.rename("Second", "ConfirmDate")
    assert stored_name(example) == "Second"


def test_saving_goes_on_after_logging_in_again(example, cookies, expected_errors):
    expected_errors.append("401")
    example.page.context.clear_cookies()
    example.rename("Logged out", "ConfirmDate")
    expect(example.page.locator(".banners")).to_contain_text("You are logged out")
    example.page.context.add_cookies(cookies)
    assert stored_name(example) == "Logged out"


def test_two_tabs_that_close_offline_both_keep_their_changes(example, account, expected_errors):
    expected_errors.append("ERR_FAILED")
    context, address = example.page.context, example.page.url
    tabs = [Editor(context.new_page(), account) for _ in range(2)]
    for tab in tabs:
        tab.page.goto(address)
        tab.ready().page.route(PROCESS, lambda route: route.abort())
    for tab, step in zip(tabs, ("ConfirmDate", "ReleaseOrder"), strict=True):
        tab.rename("Offline", step)
        expect(tab.save_state).to_have_text("Not saved")
        tab.page.close()
    example.reload()
    wait_for(lambda: example.stored()["xml"].count('name="Offline"') == 2)


def test_a_conflict_from_another_device_can_be_settled_here(example):
    xml = example.stored()["xml"]
    for name in ("Theirs", "Mine"):
        edit = {"base_revision": 1, "xml": xml.replace("Confirm Delivery Date", name)}
        example.page.request.put(f"/api/v1/{example.path}", data=edit, headers=example.headers)
    example.reload()
    expect(example.page.locator(".banners")).to_contain_text("An earlier edit of yours")
    example.button("Keep mine").click()
    expect(example.shape("ConfirmDate")).to_have_text("Mine")


def test_a_name_typed_in_the_panel_goes_to_its_own_step(example):
    example.select("ConfirmDate")
    example.panel.get_by_label("Step name").fill("From the panel")
    example.select("ReleaseOrder")
    expect(example.panel.get_by_label("Step name")).to_have_value("Release Purchase Order")
    assert stored_name(example) == "From the panel"
