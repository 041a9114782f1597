from playwright.sync_api import expect

from tests.planner.bpmn.merging.editing import Sketch

ENDS = ("PrepareQuote", "ConfirmDate")


def test_versions_are_named_compared_and_restored(example):
    first = example.stored()["xml"]
    second = Sketch(first).set("ConfirmDate", "name", "<b>Agree").delete("Declined")
    third = Sketch(second.xml).add("Pay", "ConfirmDate", (700, 320, 110, 80))
    for base, sketch in enumerate((second, third), 1):
        example.api("PUT", example.path, data={"base_revision": base, "xml": sketch.xml})
    expect(example.shape("Pay")).to_be_attached()

    example.tab("History")
    example.panel.get_by_text("1 earlier autosave").click()
    example.button("Name Revision 2").click()
    example.panel.get_by_label("Version name").fill("<i>Agreed")
    example.button("Save").click()
    expect(example.panel.locator("li")).to_have_count(3)

    version = example.page.get_by_role("region", name="Version")
    example.panel.get_by_text("Revision 3", exact=True).click()
    expect(version.get_by_role("listitem")).to_have_text(["Added the task “Pay”."])
    example.button("Compare with Revision 1").click()
    expect(version).to_contain_text("Renamed the task “Confirm Delivery Date” to “<b>Agree”.")
    expect(version.locator('.added[data-element-id="Pay"]')).to_be_visible()
    version.get_by_text("Removed the end event").click()
    expect(version.locator('.removed[data-element-id="Declined"]')).to_be_visible()

    example.panel.get_by_text("<i>Agreed").click()
    ends = [version.locator(f'.djs-shape[data-element-id="{id_}"]') for id_ in ENDS]
    expect(ends[0]).to_be_visible()
    example.page.set_viewport_size({"width": 900, "height": 720})
    for end in ends:
        expect(end).to_be_in_viewport(ratio=0.9)
    with example.page.expect_download() as download:
        version.get_by_role("link", name="Download").click()
    assert download.value.path().read_text(encoding="utf-8") == second.xml
    example.button("Restore this version").click()
    expect(example.panel).to_contain_text("restored from revision 2")
    expect(example.shape("Pay")).not_to_be_attached()
    assert example.stored()["xml"] == second.xml
    example.button("Undo").click()
    expect(example.shape("Pay")).to_be_attached()
