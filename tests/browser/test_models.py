"""Importing, exploring and changing a model."""

import json
import re
from itertools import combinations

from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.model_editor import ModelEditor
from tests.samweb.inputs import DATA, QUOTE
from tests.samweb.modeling.steps import CARELESS, composed


def anonymized(data):
    document = json.loads(data) | {"name": "Anonymous quote"}
    del document["objects"][0]["label"]
    content = json.dumps(document).encode()
    return {"name": "quote.json", "mimeType": "application/json", "buffer": content}


def link(page, name):
    return page.get_by_role("link", name=name, exact=True)


def test_import_label_explore_save_a_rule_and_see_what_a_new_version_breaks(page, account):
    editor = ModelEditor(page, account)
    page.goto("/models/import/")
    page.get_by_label("Model file").set_input_files(anonymized(QUOTE.read_bytes()))
    editor.button("Import").click()
    expect(page.get_by_text("It is a new model")).to_be_visible()

    editor.open_object("CQ")
    editor.retitle("<Offer>")
    for name, select in [
        ("Refused", editor.status("Not granted")),
        ("Sign-off", editor.button("Edit the statuses of Approval")),
        ("Send offer", editor.row("Submit CQ")),
    ]:
        select.click()
        editor.retitle(name)
    editor.publish()

    link(page, "<Offer>").click()
    model = int(page.url.split("/")[4])
    expect(page.get_by_role("img", name="Life cycle of Sign-off")).to_contain_text("Refused")
    expect(page.get_by_role("row", name="Send offer")).to_contain_text("Sign-off is any of")
    assert violations(page) == []
    link(page, "Findings").click()
    expect(page.get_by_role("heading", name="No findings")).to_be_visible()

    link(page, "Questions and rules").click()
    for status, answer in [("Sign-off is Refused", "Yes,"), ("Submission is Submitted", "No,")]:
        page.get_by_role("combobox", name="Add a status").click()
        page.get_by_role("option", name=status).click()
        expect(page.get_by_text(f"{answer} it can")).to_be_visible()
    page.get_by_label("Name of the rule").fill("No refused offer goes out")
    editor.button("Save as a rule").click()
    expect(page.get_by_role("region", name="Rules")).to_contain_text("Holds")

    fields = {"name": "Offering", "model": model, "xml": composed("CQ.submission:submitted")}
    process = f"processes/{editor.api('POST', 'processes/', data=fields)['id']}/"
    link(page, "Import a new version").click()
    page.get_by_label("Model file").set_input_files(anonymized(CARELESS))
    editor.button("Import").click()
    expect(page.get_by_text("This version breaks 1 rule and 1 process")).to_be_visible()
    expect(page.get_by_role("region", name="Rules that flip")).to_contain_text("Send offer →")
    differences = page.get_by_role("region", name="Differences (1)")
    expect(differences).to_contain_text("Precondition of “Send offer”")
    assert violations(page) == []
    editor.button("Publish").click()

    link(page, "Versions").click()
    expect(page.get_by_role("row", name="Version 1").get_by_role("button")).to_be_disabled()
    link(page, "What changed").click()
    link(page, "Offering").click()
    editor.button("See what would change").click()
    expect(page.get_by_role("dialog")).to_contain_text("The move brings")
    assert editor.api("GET", process)["model"] == model
    with page.expect_navigation():
        editor.button("Move to version 2").click()
    assert editor.api("GET", process)["model"] == editor.api("GET", f"models/{model}/")["latest"]


def test_labels_among_many_objects_survive_a_lost_connection(page, account, expected_errors):
    editor = ModelEditor(page, account)
    expected_errors.append("ERR_FAILED")
    objects = [{"name": f"BO{number:03}"} for number in range(404)]
    model = editor.import_model({"format": "sam-model/1", "name": "Many", "objects": objects})
    editor.edit(model)
    page.get_by_label("Search the model").fill("bo377")
    editor.button("BO377").click()

    page.route("**/api/v1/drafts/**", lambda route: route.abort())
    editor.retitle("Purchase order")
    expect(page.get_by_role("alert")).to_contain_text("Your last change is not saved")
    page.unroute_all()
    expect(page.get_by_role("alert")).to_be_hidden()
    editor.button("Review and publish").click()
    expect(page.get_by_role("region", name="Differences (1)")).to_contain_text("Purchase order")
    editor.button("Publish").click()
    page.get_by_placeholder("Search business objects").fill("purchase")
    expect(page.get_by_role("row")).to_have_text([re.compile("Actions"), "Purchase order0"])
    assert link(page, "Purchase order").get_attribute("href").endswith("/BO377/")


def test_nothing_overlaps_or_is_cut_off_in_a_life_cycle(page, editor):
    tangled = json.loads((DATA / "tangled" / "model.json").read_text())
    model = editor.import_model(tangled)
    busiest = sorted(tangled["objects"], key=lambda each: -len(each["actions"]))[:5]
    for owner in busiest:
        page.goto(f"/models/{model}/objects/{owner['name']}/")
        expect(page.locator(".picture")).to_have_count(len(owner["variables"]))
        for picture in page.locator(".picture svg").evaluate_all(MEASURE):
            width, height = picture["size"]
            for left, top, right, bottom in picture["boxes"]:
                assert (left >= 0, top >= 0, right <= width, bottom <= height) == (True,) * 4
            for one, other in combinations(picture["boxes"], 2):
                assert any(min(one[k + 2], other[k + 2]) <= max(one[k], other[k]) for k in (0, 1))


MEASURE = """pictures => pictures.map(svg => ({
    size: [svg.viewBox.baseVal.width, svg.viewBox.baseVal.height],
    boxes: [...svg.querySelectorAll("g")].map(each => each.getBBox())
        .map(({x, y, width, height}) => [x, y, x + width, y + height]),
}))"""
