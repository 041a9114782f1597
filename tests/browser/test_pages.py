from playwright.sync_api import expect

from tests.browser.scenes import lone_step


def test_a_wrong_password_is_explained(visitor, account):
    visitor.goto("/")
    visitor.get_by_label("User name").fill(account.name)
    visitor.get_by_label("Password").fill("wrong")
    visitor.keyboard.press("Enter")
    expect(visitor.get_by_role("alert")).to_contain_text("the password is wrong")


def test_a_process_is_renamed_found_and_reopened(example):
    page, name = example.page, "<i>Ships</i> & engines"
    page.get_by_label("Process name").fill(name)
    with page.expect_response(lambda response: response.request.method == "PATCH"):
        page.keyboard.press("Enter")
    page.get_by_role("link", name="Processes").click()
    page.get_by_label("Search processes").fill("engines")
    page.keyboard.press("Enter")
    expect(page.get_by_role("row").get_by_role("link")).to_have_text([name])
    page.get_by_role("link", name=name).click()
    expect(page.get_by_label("Process name")).to_have_value(name)


def test_a_broken_model_is_refused_with_its_place(page):
    page.goto("/models/import/")
    broken = {"name": "broken.json", "mimeType": "application/json", "buffer": b'{\n"name": }'}
    page.get_by_label("Model file").set_input_files(broken)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("alert")).to_contain_text("broken.json")
    expect(page.get_by_role("alert")).to_contain_text("2")


def test_a_process_that_cannot_be_opened_says_why_and_can_be_tried_again(example, expected_errors):
    expected_errors.append("ERR_FAILED")
    example.page.route(f"**/api/v1/{example.path}", lambda route: route.abort(), times=1)
    example.page.reload()
    expect(example.page.get_by_role("heading")).to_have_text("This process cannot be opened")
    expect(example.page.get_by_role("alert")).to_contain_text("The server cannot be reached")
    example.button("Try again").click()
    expect(example.shape("ReleaseOrder")).to_be_visible()


def test_logging_out_empties_the_clipboard(editor_of):
    editor = editor_of("leaver").open(lone_step(), None)
    page, kept = editor.page, "Object.values(localStorage).join()"
    editor.select("Step")
    page.keyboard.press("ControlOrMeta+c")
    assert "Step" in page.evaluate(kept)
    page.goto("/")
    page.get_by_role("button", name="Account of").click()
    editor.button("Log out").click()
    expect(page.get_by_label("User name")).to_be_visible()
    assert page.evaluate(kept) == ""
