"""Two people in one process, each in a browser of their own."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.drawing import Drawing
from tests.browser.editor import EXAMPLE_PROCESS

OFFLINE = ("ERR_INTERNET_DISCONNECTED", "ERR_FAILED", "WebSocket")


@pytest.fixture
def team(editor, people):
    return editor.add_team("Sales", colleague="editor")


@pytest.fixture
def me(editor, example_model, team):
    return editor.open(EXAMPLE_PROCESS, example_model, team=team)


@pytest.fixture
def colleague(me, editor_of):
    editor = editor_of("colleague").visit(me.page.url)
    expect(me.page.get_by_role("img", name="Also here: colleague")).to_be_visible()
    return editor


@pytest.fixture
def offline(me, expected_errors):
    expected_errors.extend(OFFLINE)

    @contextmanager
    def for_a_while():
        me.page.context.set_offline(True)
        expect(me.save_state).to_have_text("Offline")
        yield
        me.page.context.set_offline(False)

    return for_a_while


def splice(editor, step):
    editor.select(step)
    editor.compose()
    editor.insert()


def expect_names(*editors, **names):
    for editor in editors:
        for id_, name in names.items():
            expect(editor.shape(id_)).to_have_text(name)
        stored = Drawing(editor.stored()["xml"]).by_id
        assert {id_: stored[id_].get("name") for id_ in names} == names


def test_a_colleagues_edit_leaves_my_view_selection_and_typing_alone(me, colleague):
    me.button("Zoom in").click()
    place = me.shape("ConfirmDate").bounding_box()
    me.type_label("Agr", "ConfirmDate")
    me.page.keyboard.press("ArrowLeft")
    expect(colleague.canvas.locator(".peer-selection")).to_have_text("designer")
    expect(colleague.shape("ConfirmDate")).to_have_text("Agr")

    colleague.rename("Order", "ReleaseOrder")
    expect(me.shape("ReleaseOrder")).to_have_text("Order")
    me.page.keyboard.type("ee")
    expect(colleague.shape("ConfirmDate")).to_have_text("Ageer")
    me.page.keyboard.press("Escape")
    expect_names(me, colleague, ReleaseOrder="Order")
    expect(me.shape("ConfirmDate")).to_contain_text("Confirm")
    expect(me.shape("ConfirmDate")).to_contain_class("selected")
    assert me.shape("ConfirmDate").bounding_box() == pytest.approx(place, abs=0.5)

    colleague.page.close()
    expect(me.page.get_by_role("img", name="Also here")).to_be_hidden()


def test_typing_at_once_in_two_labels_loses_no_key(me, colleague):
    me.type_label("A", "ConfirmDate")
    colleague.type_label("B", "ReleaseOrder")
    for key in "0123456789":
        for editor in (me, colleague):
            editor.page.keyboard.type(key, delay=70)
    for editor in (me, colleague):
        editor.page.keyboard.press("Enter")
    expect_names(me, colleague, ConfirmDate="A0123456789", ReleaseOrder="B0123456789")


def test_two_splices_at_once_merge_and_mine_can_be_undone(me, colleague, offline):
    me.select("PrepareQuote")
    me.compose()
    colleague.rename("Agree", "ConfirmDate")
    expect(me.shape("ConfirmDate")).to_have_text("Agree")
    with offline():
        me.insert()
        splice(colleague, "ReleaseOrder")
        theirs = Drawing(colleague.stored()["xml"])
    merged = Drawing(me.stored()["xml"])
    assert {each.get("{urn:samweb:bpmn:1}object") for each in merged.actions} == {"CQ", "PO"}
    assert merged.problems() == set()
    for editor in (me, colleague):
        for task in merged.actions:
            expect(editor.shape(task.get("id"))).to_be_attached()

    me.button("Undo").click()
    expect(colleague.shape("PrepareQuote")).to_be_attached()
    undone = Drawing(me.stored()["xml"])
    assert (undone.boxes, undone.lines) == (theirs.boxes, theirs.lines)


@pytest.mark.parametrize(("choice", "name"), [("Keep mine", "Mine"), ("Keep theirs", "Theirs")])
def test_a_conflict_waits_for_its_authors_choice(
    me, colleague, offline, expected_errors, choice, name
):
    expected_errors.append("409")
    with offline():
        me.rename("Mine", "ConfirmDate")
        me.rename("Quote", "PrepareQuote")
        colleague.rename("Theirs", "ConfirmDate")
        colleague.rename("Order", "ReleaseOrder")
        colleague.stored()
    expect(me.page.locator(".banners")).to_contain_text("yours is “Mine”, theirs is “Theirs”")
    if choice == "Keep mine":
        me.reload()
    me.button(choice).click()
    expect_names(me, colleague, ConfirmDate=name, PrepareQuote="Quote", ReleaseOrder="Order")
    expect(me.button(choice)).to_be_hidden()


def test_undo_takes_back_my_changes_and_not_my_colleagues(me, colleague, expected_errors):
    me.rename("First", "PrepareQuote")
    me.rename("Second", "ConfirmDate")
    expect(colleague.shape("ConfirmDate")).to_have_text("Second")
    colleague.rename("Theirs", "ReleaseOrder")
    expect(me.shape("ReleaseOrder")).to_have_text("Theirs")
    me.rename("Third", "ConfirmDate")

    for _ in range(2):
        me.page.keyboard.press("ControlOrMeta+z")
    expect(colleague.shape("ConfirmDate")).to_contain_text("Confirm")
    expect_names(me, colleague, PrepareQuote="First", ReleaseOrder="Theirs")
    me.button("Redo").click()
    expect_names(me, colleague, ConfirmDate="Second", ReleaseOrder="Theirs")

    expected_errors.append("409")
    colleague.rename("Later", "ConfirmDate")
    expect(me.shape("ConfirmDate")).to_have_text("Later")
    me.button("Undo").click()
    expect(me.page.get_by_text("That change could not be undone")).to_be_visible()
    me.button("Undo").click()
    expect(me.shape("PrepareQuote")).to_contain_text("Prepare")
    expect_names(me, colleague, ConfirmDate="Later")


def test_a_viewer_only_watches_and_a_removed_member_is_told(me, colleague, team):
    members = f"teams/{team}/members/"
    member = f"{members}colleague/"
    me.api("PATCH", member, data={"role": "viewer"})
    expect(colleague.save_state).to_have_text("View only")
    expect(colleague.canvas.locator(".djs-palette")).to_be_hidden()
    place = colleague.shape("ConfirmDate").bounding_box()
    colleague.shape("ConfirmDate").dblclick()
    for key in ("x", "Delete", "ArrowDown"):
        colleague.page.keyboard.press(key)
    me.rename("Order", "ReleaseOrder")
    expect(colleague.shape("ReleaseOrder")).to_have_text("Order")
    assert colleague.shape("ConfirmDate").bounding_box()["x"] == pytest.approx(place["x"], abs=5)
    expect(colleague.save_state).to_have_text("View only")

    assert me.page.request.delete(f"/api/v1/{member}", headers=me.headers).ok
    expect(colleague.page.locator(".banners")).to_contain_text("no longer have access")
    expect(me.page.get_by_role("img", name="Also here")).to_be_hidden()
