"""Starting, saving and publishing drafts."""

import json

import pytest

from samweb.accounts.model_editors import set_model_editor
from samweb.accounts.models import AuditEntry
from samweb.catalog.models import ModelDocument, ModelVersion
from tests.samweb.inputs import DATA, QUOTE
from tests.samweb.modeling.drafting import OpenDraft
from tests.samweb.modeling.steps import ask, publish, read

CLAIMS = (DATA / "workflows" / "expense-claim.csv").read_bytes()
DECISION = "expense-claim-decision-with-manager"
GRANTED, SUBMIT = "CQ.approval:granted", "CQ/Submit CQ"


@pytest.fixture
def draft(admin, quote):
    return OpenDraft.start(admin, model=quote)


def renames_of(version):
    return ModelVersion.objects.get(pk=version).renames


def test_a_model_editor_needs_no_admin_rights_and_shares_drafts(admin, editor, quote, draft):
    assert editor.get(draft.path).status_code == 404
    admin.post("/model-editors/", {"user": "editor"}, "multipart")
    joined = OpenDraft.start(editor, model=quote)
    assert (joined.id, joined.edit(SUBMIT, role="Sales").json()["editor"]) == (draft.id, "editor")
    assert editor.delete(f"/api/v1/models/{quote}/").status_code == 403
    own = read(editor, CLAIMS)["id"]
    assert joined.publish() != quote

    set_model_editor(admin.user, editor.user, False)
    assert editor.patch(f"/api/v1/imports/{own}/", {"name": "Mine"}).status_code == 404
    assert [each["id"] for each in admin.get("/api/v1/drafts/").json()["results"]] == [own]
    assert AuditEntry.objects.filter(kind="role").count() == 2


def test_an_empty_draft_needs_a_new_name_and_an_object(admin, quote):
    assert "Edit that one" in admin.post("/api/v1/drafts/", {"name": "Customer quote"}).text
    empty = OpenDraft.start(admin, name="New")
    assert "at least one business object" in admin.post(f"{empty.path}publish/").text
    empty.objects.append({"id": "+1", "name": "A", "label": "A", "variables": [], "actions": []})
    empty.save()
    assert admin.get(f"/api/v1/models/{empty.publish()}/").json()["objects"] == 1


def test_nothing_is_saved_or_published_over_a_revision_that_was_not_seen(admin, draft):
    other = OpenDraft(admin, draft.id)
    assert draft.edit(SUBMIT, label="Send").status_code == 200
    refused = other.edit(SUBMIT, label="Post")
    assert (refused.status_code, "admin has changed" in refused.text) == (409, True)
    assert admin.post(f"{draft.path}publish/", {"revision": other.revision}).status_code == 409
    assert OpenDraft(admin, draft.id).entry(SUBMIT)["label"] == "Send"


def group(*parts):
    return {"join": "all", "negated": False, "parts": list(parts)}


@pytest.mark.parametrize(
    ("item", "fields", "cause"),
    [
        (GRANTED, {"name": "necessary"}, "two items have the name 'CQ.approval:necessary'"),
        (GRANTED, {"name": "a b"}, "may hold only letters"),
        (GRANTED, {"id": "CQ"}, "two items have the id"),
        (GRANTED, {"id": "+1"}, "which is gone"),
        (GRANTED, {"label": "a\nb"}, "U+000A"),
        ("CQ.approval", {"initial": "CQ.archiving:archived"}, "one of its own statuses"),
        (SUBMIT, {"outcomes": []}, "may not be empty"),
        (SUBMIT, {"outcomes": [[GRANTED, "CQ.approval:necessary"]]}, "sets one variable twice"),
        (SUBMIT, {"pre": "approval:granted"}, "a condition is"),
        (SUBMIT, {"pre": group({"statuses": [], "negated": False})}, "one or more ids"),
        (
            SUBMIT,
            {"pre": group({"statuses": [GRANTED, "CQ.archiving:archived"], "negated": False})},
            "of one variable",
        ),
    ],
)
def test_an_edit_that_leaves_no_model_is_refused(admin, draft, item, fields, cause):
    refused = draft.edit(item, **fields)
    assert (refused.status_code, cause in refused.text) == (400, True), refused.text
    assert OpenDraft(admin, draft.id).revision == 0


def test_formulas_and_plans_use_the_present_names(admin, draft):
    draft.edit(GRANTED, name="given", label="Given")
    typed = {"object": "cq", "pre": "NOT approval:given", "effect": "approval:Given OR NOTHING"}
    assert admin.post(f"{draft.path}formulas/", typed).json() == {
        "pre": group({"statuses": [GRANTED], "negated": True}),
        "outcomes": [[GRANTED], []],
    }
    plan = ask(admin, "draft-plans", draft=draft.id, goal=["CQ.approval:given"])
    assert (plan["result"]["verdict"], "Decide CQ Approval" in plan["bpmn"]) == ("weak", True)


def test_renames_are_published_and_new_items_are_none(draft):
    draft.entry("CQ")["name"] = "Quote"
    draft.entry(GRANTED)["name"], draft.entry("CQ.approval:necessary")["name"] = (
        "necessary",
        "granted",
    )
    draft.entry("CQ.approval")["statuses"].append({"id": "+1", "name": "CQ", "label": "New"})
    draft.edit(SUBMIT, name="Send")
    assert renames_of(draft.publish()) == [
        {"CQ": "Quote", GRANTED: "necessary", "CQ.approval:necessary": "granted", SUBMIT: "Send"}
    ]


def test_a_draft_of_an_older_version_renames_from_the_newest(admin, quote, draft):
    draft.entry(GRANTED)["name"] = "given"
    draft.edit(SUBMIT, name="Send")
    draft.publish()
    older = OpenDraft.start(admin, model=quote)
    older.edit(SUBMIT, name="Post")
    assert renames_of(older.publish()) == [{"CQ.approval:given": "granted", "CQ/Send": "Post"}]


def test_an_import_is_told_of_a_rename_and_then_renamed_further(admin, quote):
    labelled = json.loads(QUOTE.read_bytes())
    labelled["objects"][0]["actions"][4]["label"] = "Hand in"
    publish(admin, json.dumps(labelled).encode())
    draft = OpenDraft(admin, read(admin, QUOTE.read_bytes().replace(b"Submit CQ", b"Send"))["id"])
    draft.edit("CQ/Send", role="Sales")
    assert draft.change(renames={"CQ/Lost": "Send"}).status_code == 400
    draft.change(renames={SUBMIT: "Send"})
    assert draft.entry("CQ/Send")["label"] == "Hand in"
    draft.edit("CQ/Send", name="Post")
    assert renames_of(draft.publish()) == [{SUBMIT: "Post"}]


def test_rejecting_a_proposal_keeps_other_edits_and_overwrites_none(admin):
    draft = OpenDraft(admin, read(admin, CLAIMS)["id"])

    def actions():
        return [each["label"] for each in draft.objects[0]["actions"]]

    _, withdraw, decision, pay = actions()
    draft.edit(draft.objects[0]["actions"][0]["id"], label="Hand in")
    draft.change(rejected=[DECISION])
    assert actions() == ["Hand in", withdraw, "Approve", "Send Back", "Reject", pay]
    draft.change(rejected=[])
    assert actions() == ["Hand in", withdraw, decision, pay]

    draft.edit(draft.objects[0]["actions"][2]["id"], role="Board")
    refused = draft.change(rejected=[DECISION])
    assert f"would overwrite the edits to '{decision}'" in refused.text
    assert (actions(), ModelDocument.objects.count()) == (["Hand in", withdraw, decision, pay], 1)
