import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.editor import log_in
from tests.mailbox import Mailbox
from tests.stack import Account, Stack, wait_for

NO_DIAGRAM = b"""<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
<process id="p"><task id="t" name="Pack"/></process></definitions>"""


def press(place, name):
    place.get_by_role("button", name=name, exact=True).click()


def answer(page, button, **fields):
    """Fill in the open dialog, whose controls are given by their `name`."""
    dialog = page.get_by_role("dialog")
    for name, value in fields.items():
        control = dialog.locator(f"[name={name}]")
        control.select_option(value) if name in ("role", "team") else control.fill(value)
    with page.expect_navigation():
        press(dialog, button)


def new_team(page, name):
    page.goto("/teams/")
    press(page, "New team")
    answer(page, "Create", name=name)


@pytest.fixture
def guest(windows):
    with windows.borrow() as page:
        yield page


def test_a_guest_is_invited_promoted_and_removed(page, guest):
    new_team(page, "Billing <&>")
    page.get_by_role("link", name="Invitations").click()
    press(page, "Create a link")
    link = page.get_by_label("Invitation link").input_value()
    assert violations(page) == []
    page.reload()
    expect(page.get_by_role("button", name="Revoke")).to_have_count(1)
    expect(page.get_by_label("Invitation link")).to_have_count(0)

    guest.goto(link)
    assert violations(guest) == []
    guest.get_by_label("User name").fill("guest")
    guest.get_by_label("Password").fill("tide and tiller")
    guest.get_by_label("Type it again").fill("tide and tiller")
    press(guest, "Create my account")
    guest.get_by_role("link", name="Teams").click()
    expect(guest.get_by_role("row", name="Billing <&>")).to_contain_text("Editor")

    page.get_by_role("link", name="Members").click()
    press(page, "Team actions")
    press(page, "Leave the team")
    answer(page, "Leave")
    expect(page.get_by_role("alert")).to_contain_text("needs an owner")
    press(page, "Change role of guest")
    answer(page, "Change", role="owner")
    press(page, "Remove guest")
    answer(page, "Remove")
    page.get_by_role("link", name="Audit trail").click()
    expect(page.get_by_role("row").nth(1)).to_contain_text("Removed guest, who was owner.")
    guest.reload()
    expect(guest.get_by_text("You are in no team yet")).to_be_visible()


def test_a_process_is_imported_and_managed_from_the_list(page):
    def choose(process, action):
        press(page, f"Actions for {process}")
        press(page, action)

    new_team(page, "Shipping")
    page.goto("/")
    page.get_by_role("link", name="Import", exact=True).click()
    file = {"name": "Parcel.bpmn", "mimeType": "text/xml", "buffer": NO_DIAGRAM}
    page.get_by_label("BPMN file").set_input_files(file)
    press(page, "Import")
    expect(page.get_by_role("status").first).to_contain_text("diagram")

    page.goto("/")
    choose("Parcel", "Rename")
    answer(page, "Rename", name='Parcel "A"')
    choose('Parcel "A"', "Move to a team")
    answer(page, "Move", team="Shipping")
    choose('Parcel "A"', "Duplicate")
    answer(page, "Duplicate")
    with page.expect_navigation():
        page.get_by_label("Filter by team").select_option("Shipping")
    expect(page.get_by_label("Filter by team")).to_be_focused()
    assert violations(page) == []
    listed = page.get_by_role("row").get_by_role("link")
    expect(listed).to_have_text(['Copy of Parcel "A"', 'Parcel "A"'])
    with page.expect_navigation():
        choose('Parcel "A"', "Archive")
    expect(listed).to_have_text(['Copy of Parcel "A"'])
    with page.expect_navigation():
        page.get_by_label("Filter by status").select_option("Archived")
    choose('Parcel "A"', "Restore")
    expect(page.get_by_text("No processes here")).to_be_visible()


def test_new_from_a_goal_opens_the_editor_ready_to_compose(page):
    page.goto("/")
    press(page, "New from a goal")
    with page.expect_request(re.compile(r"/processes/\d+/\?compose=1$")):
        answer(page, "Create", name="From a goal")
    expect(page.get_by_label("Process name")).to_have_value("From a goal")


def test_a_token_is_made_and_revoked(page, guest):
    page.goto("/")
    page.get_by_role("button", name="Account of").click()
    page.get_by_role("link", name="API tokens").click()
    page.get_by_label("Name of the new token").fill("Reports")
    press(page, "Create token")
    headers = {"Authorization": f"Token {page.get_by_label('New token', exact=True).input_value()}"}
    assert guest.request.get("/api/v1/teams/", headers=headers).status == 200
    press(page, "Revoke Reports")
    answer(page, "Revoke")
    assert guest.request.get("/api/v1/teams/", headers=headers).status == 401


def follow_link(page, mailbox):
    [message] = wait_for(lambda: mailbox.to("forgetful@example.org"))
    mailbox.messages.clear()
    assert message["From"] == "samweb@example.org"
    page.goto(re.search(r"http://samweb\.invalid(/\S+)", message.get_content())[1])


def test_the_worker_mails_a_link_that_resets_a_password(browser, tmp_path):
    mailbox = Mailbox()
    variables = {
        "SAMWEB_EMAIL_URL": f"smtp://127.0.0.1:{mailbox.port}",
        "SAMWEB_EMAIL_FROM": "samweb@example.org",
        "SAMWEB_URL": "http://samweb.invalid",
        "SAMWEB_WORKERS": "1",
    }
    with (
        mailbox,
        Stack(tmp_path, **variables) as stack,
        browser.new_context(base_url=stack.url) as context,
    ):
        page, account = context.new_page(), stack.add_user("forgetful")
        log_in(page, account)
        page.goto("/accounts/")
        page.get_by_label("E-mail address").fill("forgetful@example.org")
        page.get_by_label("Current password").fill(account.password)
        with page.expect_navigation():
            press(page, "Save")
        follow_link(page, mailbox)
        press(page, "Use this address")
        page.get_by_role("button", name="Account of").click()
        press(page, "Log out")
        page.get_by_role("link", name="Forgot your password?").click()
        page.get_by_label("E-mail address").fill("forgetful@example.org")
        press(page, "Send me a link")

        follow_link(page, mailbox)
        page.get_by_label("New password").fill("tide and tiller")
        page.get_by_label("Type it again").fill("tide and tiller")
        press(page, "Change password")
        expect(page.get_by_role("status")).to_contain_text("Your password is changed")
        log_in(page, Account("forgetful", "tide and tiller", ""))
