"""Exporting for a workflow engine."""

from playwright.sync_api import expect

from planner import examples


def test_what_cannot_run_is_listed_before_the_download(editor, example_model):
    editor.open(examples.PROCESS.read_text(encoding="utf-8"), example_model)
    editor.button("Export").click()
    editor.button("For Camunda 8").click()
    dialog = editor.page.get_by_role("dialog", name="Export for Camunda 8")
    expect(dialog.get_by_role("listitem").first).to_contain_text("is not composed yet")
    expect(dialog).to_contain_text("The condition of the flow “Yes” is passed on as written")
    with editor.page.expect_download() as download:
        dialog.get_by_role("button", name="Download anyway").click()
    assert download.value.suggested_filename.endswith(".camunda8.bpmn")
    assert b"<zeebe:userTask" in download.value.path().read_bytes()
    expect(dialog).to_be_hidden()
