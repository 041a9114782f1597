"""The admin site under the content security policy, whose refusals are console errors."""

from playwright.sync_api import expect


def test_its_pages_and_scripts_work(page):
    page.goto("/admin/")
    for address in [each.get_attribute("href") for each in page.locator("th a").all()]:
        assert page.goto(address).ok
    page.goto("/admin/accounts/user/")
    page.locator("#action-toggle").check()
    expect(page.locator("#result_list tr.selected").first).to_be_visible()
    page.locator("#result_list tbody th a").first.click()
    expect(page.locator("#user_form")).to_be_visible()


def test_an_inline_script_does_not_run(page, expected_errors):
    expected_errors.append("Content Security Policy")
    page.goto("/admin/")
    inject = """() => {
      document.body.append(Object.assign(document.createElement("script"), { text: "ran = 1" }));
      return "ran" in window;
    }"""
    assert page.evaluate(inject) is False
