"""Writing and changing models in the browser."""

import io
import json
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.drawing import Drawing
from tests.browser.model_editor import ModelEditor
from tests.browser.scenes import lone_step
from tests.markup import TEXT, marked_model
from tests.samweb.inputs import DATA, QUOTE
from tests.shared_data import shared_path


@pytest.fixture
def modeler(page, account):
    return ModelEditor(page, account)


@pytest.fixture
def quote(modeler, request):
    """The editor on a draft of the paper's customer quote."""
    document = json.loads(QUOTE.read_text()) | {"name": request.node.name}
    return modeler.edit(modeler.import_model(document))


def exported(modeler, model):
    return modeler.api("GET", f"models/{model}/export/json/")


def test_a_model_from_nothing_is_mended_published_composed_with_and_renamed(modeler, page):
    page.goto("/models/")
    modeler.button("New model").click()
    modeler.answer("Web shop")
    expect(page.get_by_role("heading", name="Begin with a business object")).to_be_visible()
    assert violations(page) == []

    modeler.add_object("Payment", "Open, Paid, Declined")
    modeler.draw("Open", "Paid", "Accept")
    modeler.draw("Open", "Declined", "Decline")
    for action in ("Accept", "Decline"):
        page.get_by_label(f"Join {action}").check()
    modeler.button("Join into a decision").click()
    assert violations(page) == []
    modeler.answer("Collect payment")
    page.get_by_label("Role").fill("Accounting")
    expect(modeler.row("Collect payment")).to_contain_text(
        "By AccountingStatus is OpenStatus is Paidor Status is Declined"
    )
    modeler.add_object("Shipment", "Waiting, Packed, Shipped")
    modeler.draw("Packed", "Shipped", "Ship")
    modeler.choose("Add a condition", "Status of Payment is Paid")
    modeler.add_object("Order", "New, Completed")
    modeler.draw("New", "Completed", "Complete")
    modeler.choose("Add a condition", "Status of Shipment is Shipped")

    modeler.expect_findings(5)
    modeler.tab("Findings")
    assert violations(page) == []
    dead = modeler.panel.get_by_role("button", name="Ship (Shipment) Never applies")
    expect(dead).to_contain_text("It waits for “Status is Packed”, which is never reached.")
    dead.click()
    expect(modeler.row("Ship")).to_contain_text("Never applies")
    assert violations(page) == []
    modeler.draw("Waiting", "Packed", "Pack")
    modeler.expect_findings(0)

    modeler.tab("Try a goal")
    modeler.choose("Add to the goal", "Status of Order is Completed")
    expect(modeler.panel).to_contain_text("This plan of 4 steps reaches the goal unless")
    expect(modeler.panel).to_contain_text("May fail if Status is Declined")
    assert violations(page) == []
    modeler.button("Show the diagram").click()
    expect(modeler.dialog.locator(".diagram")).to_contain_text("Pack")
    modeler.button("Close").click()
    first = modeler.publish()

    modeler.open(lone_step('sam:goal="Order.Status:Completed"'), first).select("Step")
    modeler.compose()
    modeler.insert()
    process, address = modeler.path, page.url
    before = Drawing(modeler.stored()["xml"])
    assert len(before.actions) == 4
    assert modeler.api("GET", f"{process}check/")["problems"] == []

    modeler.edit(first).status("Paid").click()
    modeler.retitle("Settled")
    modeler.open_object("Shipment")
    modeler.row("Ship").click()
    modeler.retitle("Send off")
    expect(modeler.row("Send off")).to_contain_text("Status of Payment is Settled")
    modeler.button("Review and publish").click()
    expect(page.get_by_text("No rule or process breaks")).to_be_visible()
    assert violations(page) == []
    second = modeler.publish()
    assert exported(modeler, second)["objects"][1]["actions"][0] == {
        "name": "Send off",
        "pre": "Status:Packed AND Payment.Status:Settled",
        "effect": "Status:Shipped",
    }

    modeler.visit(address).button("See what would change").click()
    with page.expect_navigation():
        modeler.button("Move to version 2").click()
    moved = modeler.api("GET", process)
    assert (moved["model"], modeler.api("GET", f"{process}check/")["problems"]) == (second, [])
    assert "Send off\n(Shipment)" in [task.get("name") for task in Drawing(moved["xml"]).actions]


def test_syliuss_order_is_made_to_wait_for_payment_and_shipping(modeler, page):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for file in shared_path("real-workflows/symfony").glob("*.yaml"):
            archive.write(file, file.name)
    modeler.upload(
        {"name": "sylius.zip", "mimeType": "application/zip", "buffer": packed.getvalue()}
    )
    modeler.saved()
    modeler.open_object("Order")
    modeler.tab("Try a goal")
    modeler.choose("Add to the goal", "State of Order is Fulfilled")
    plan = page.get_by_role("region", name="Plan").get_by_role("listitem")
    expect(plan).to_have_text(["Create (Order)", "Fulfill (Order)"])

    modeler.row("Fulfill").click()
    modeler.choose("Add a condition", "Payment state is Paid")
    modeler.choose("Add a condition", "Shipping state is Shipped")
    modeler.tab("Try a goal")
    expect(modeler.panel).to_contain_text("always reaches the goal")
    actions = [text.split(" (")[0] for text in plan.all_inner_texts()]
    assert ({"Pay", "Ship"} <= set(actions), actions[-1]) == (True, "Fulfill")
    assert modeler.api("GET", f"models/{modeler.publish()}/")["name"] == "sylius"


def test_menus_formulas_removal_and_undo(quote, page, expected_errors):
    expected_errors.append("400")
    submit = quote.row("Submit CQ")
    submit.click()
    untouched = submit.inner_text()
    conditions = page.get_by_role("region", name="Possible when")
    conditions.get_by_role("button", name="Type a formula").click()
    formula = page.get_by_label("Formula")
    expect(formula).to_have_value(
        "archiving:notArchived AND (approval:notNecessary OR approval:granted)"
    )
    formula.fill("NOT (archiving:archived OR approval:grnted)")
    quote.button("Apply").click()
    expect(page.get_by_role("alert")).to_contain_text("the nearest is 'granted'")
    formula.fill("NOT (archiving:archived OR appr:notgr")
    assert violations(page) == []
    page.keyboard.press("Tab")
    page.keyboard.type(")\n")
    expect(submit).to_contain_text("Archiving is not Archived and Approval is not Not granted")

    page.get_by_label("How the conditions combine").select_option(label="All of these hold")
    quote.choose("Add a group", "Consistency is Consistent")
    quote.menu("Add a condition").first.click()
    quote.option("Completeness is Complete").click()
    approval = conditions.get_by_role("group", name="Approval")
    for menu, option in [("Is or is not", "is not"), ("Another status", "Necessary")]:
        approval.get_by_role("combobox", name=menu).click()
        quote.option(option).click()
    expect(submit).to_contain_text(
        "Archiving is Archived and Approval is none of Not granted, Necessary and "
        "(Consistency is Consistent or Completeness is Complete)"
    )
    assert violations(page) == []

    quote.button("Edit the statuses of Approval").click()
    quote.button("Move Granted up").click()
    quote.button("Remove Necessary").click()
    expect(quote.dialog).to_contain_text("“Submit CQ”")
    quote.dialog.get_by_role("combobox").select_option(label="Use “Granted” instead")
    quote.button("Remove").click()
    expect(submit).to_contain_text("Approval is none of Not granted, Granted")
    quote.row("Check CQ Completeness").click()
    quote.button("Split into actions").click()
    expect(quote.row("Check CQ Completeness: Complete")).to_be_visible()

    while quote.button("Undo").is_enabled():
        page.keyboard.press("ControlOrMeta+z")
    assert submit.inner_text() == untouched
    quote.button("Review and publish").click()
    expect(page.get_by_role("heading", name="Differences (0)")).to_be_visible()
    quote.button("Redo").click()
    expect(page.get_by_role("heading", name="Differences (1)")).to_be_visible()


def test_two_people_keep_each_others_edits_and_hear_of_a_clash(
    quote, editor_of, people, expected_errors
):
    expected_errors += ["409", "ERR_FAILED"]
    other = ModelEditor(editor_of("marker").page, people["marker"])
    other.page.goto(quote.page.url)

    def meanwhile(mine, theirs):
        """The first one's connection is lost while both edit."""
        quote.page.route("**/api/v1/drafts/**", lambda route: route.abort())
        mine()
        expect(quote.page.get_by_role("alert")).to_contain_text("Your last change is not saved")
        theirs()
        other.saved()
        quote.page.unroute_all()

    for each in (quote, other):
        each.row("Submit CQ").click()
    meanwhile(lambda: quote.retitle("Send"), other.page.get_by_label("Last resort").check)
    expect(quote.row("Send")).to_contain_text("Last resort")
    expect(quote.page.get_by_text("marker is editing this draft too")).to_be_visible()
    expect(other.row("Send")).to_be_visible()
    quote.button("Undo").click()
    expect(other.row("Submit CQ")).to_contain_text("Last resort")

    meanwhile(lambda: quote.retitle("Mail"), lambda: other.retitle("Post"))
    expect(quote.page.get_by_role("alert")).to_contain_text("marker clash at “Submit CQ”")
    quote.button("Keep theirs").click()
    expect(quote.row("Post")).to_be_visible()

    def remove_archived():
        other.status("Accepted").click()
        other.button("Remove Accepted").click()
        other.button("Remove").click()

    meanwhile(lambda: quote.choose("Add a condition", "Acceptance is Accepted"), remove_archived)
    quote.button("Keep mine").click()
    quote.saved()
    expect(quote.status("Accepted")).to_be_visible()
    expect(quote.row("Post")).to_contain_text("Acceptance is Accepted")


def test_an_import_shows_findings_and_keeps_edits_when_a_proposal_is_rejected(
    modeler, page, expected_errors
):
    expected_errors.append("400")
    table = (DATA / "workflows" / "expense-claim.csv").read_bytes()
    modeler.upload({"name": "claims.csv", "mimeType": "text/csv", "buffer": table})
    modeler.open_object("Expense Claim")
    modeler.row("Approve, Send Back or Reject").click()
    modeler.retitle("Withdraw")
    modeler.button("Edit the statuses of Status").click()
    page.get_by_label("New status").fill("Archived")
    page.keyboard.press("Enter")
    modeler.button("Review and publish").click()
    expect(modeler.panel.get_by_role("listitem")).to_contain_text(["Never reached", "Same name"])

    decision = page.get_by_role("checkbox", name="Manager makes one decision")
    decision.click()
    expect(page.get_by_role("alert")).to_contain_text("would overwrite the edits to 'Withdraw'")
    expect(decision).to_be_checked()
    page.get_by_role("checkbox", name="last resort").uncheck()
    expect(page.get_by_role("alert")).to_be_hidden()
    modeler.open_object("Expense Claim")
    expect(modeler.status("Archived")).to_be_visible()
    expect(page.get_by_role("table")).not_to_contain_text("Last resort")

    page.goto("/models/")
    drafts = page.get_by_role("region", name="Drafts")
    expect(drafts.get_by_role("row", name="claims.csv")).to_contain_text("by designer")
    assert violations(page) == []


def test_markup_stays_text(modeler, page):
    modeler.edit(modeler.import_model(marked_model() | {"name": f"{TEXT} in the editor"}))
    page.get_by_role("row").last.click()
    modeler.retitle(f"{TEXT} again")
    for tab in ("Findings", "Try a goal", "Details"):
        modeler.tab(tab)
        expect(page.get_by_role("table")).to_contain_text(f"{TEXT} again")
        expect(page.locator("[data-injected]")).to_have_count(0)
    expect(page.get_by_role("heading", level=1)).to_contain_text(TEXT)
