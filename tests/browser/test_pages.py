from playwright.sync_api import expect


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
