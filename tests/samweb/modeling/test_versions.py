import json

import pytest

from samweb.accounts.models import AuditEntry
from samweb.catalog.models import ModelDocument, ModelFamily, ModelVersion
from samweb.catalog.versions import delete_version
from tests.samweb.inputs import QUOTE, model_file
from tests.samweb.modeling.steps import CARELESS, publish


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx", "pddl"])
def test_an_export_imports_as_the_same_model(admin, editor, quote, kind):
    exported = editor.get(f"/api/v1/models/{quote}/export/{kind}/")
    assert exported["Content-Disposition"].startswith('attachment; filename="customer-quote-v1')
    for data in (exported.content, editor.get(f"/models/{quote}/export/{kind}/").content):
        copy = ModelVersion.objects.get(pk=publish(admin, data))
        assert copy.document_id == ModelVersion.objects.get(pk=quote).document_id


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_can_be_imported(admin, kind):
    model = publish(admin, admin.get(f"/api/v1/models/template/{kind}/").content)
    assert admin.get(f"/api/v1/models/{model}/objects/").json()[0]["label"] == "Order"


def test_a_format_that_cannot_hold_the_model_says_so(admin):
    action = {"name": "Go", "pre": " OR ".join(["v:yes"] * 5000), "effect": "v:no"}
    model = publish(admin, model_file("Wordy", ["v"], [action]))
    assert admin.get(f"/api/v1/models/{model}/export/xlsx/").status_code == 400
    assert "cannot be exported" in admin.get(f"/models/{model}/export/xlsx/", follow=True).text
    assert admin.get(f"/api/v1/models/{model}/export/doc/").status_code == 404


def test_a_version_in_use_cannot_be_deleted(admin, editor, quote):
    process = editor.post("/api/v1/processes/", {"name": "Order", "model": quote}).json()["id"]
    assert admin.delete(f"/api/v1/models/{quote}/").status_code == 409
    assert "is in use" in admin.post(f"/models/{quote}/delete/", follow=True).text
    editor.delete(f"/api/v1/processes/{process}/")
    assert editor.delete(f"/api/v1/models/{quote}/").status_code == 403
    assert editor.post(f"/models/{quote}/delete/").status_code == 403
    assert admin.delete(f"/api/v1/models/{quote}/").status_code == 204
    assert not any(each.objects.exists() for each in (ModelDocument, ModelFamily))
    assert AuditEntry.objects.filter(text="Deleted Customer quote, version 1.").count() == 1


def test_two_requests_delete_a_version_once(admin, quote):
    for version in [ModelVersion.objects.with_latest().get() for _ in range(2)]:
        delete_version(admin.user, version)
    assert AuditEntry.objects.filter(kind="deletion").count() == 1


def test_a_number_is_never_given_to_two_versions(admin, quote):
    admin.delete(f"/api/v1/models/{publish(admin, CARELESS)}/")
    third = publish(admin, QUOTE.read_bytes())
    assert admin.get(f"/api/v1/models/{third}/").json()["version"] == 3
    assert admin.get(f"/api/v1/models/{quote}/").json()["latest"] == third
    assert admin.get("/models/").text.count("Customer quote") == 1


def test_names_stay_text_in_pages(admin):
    document = json.loads(QUOTE.read_text())
    document["name"] = document["objects"][0]["label"] = '<b id="x">'
    model = publish(admin, json.dumps(document).encode())
    for page in ("", "import/", f"{model}/", f"{model}/objects/CQ/", f"{model}/versions/"):
        text = admin.get(f"/models/{page}").text
        assert ("<b id" in text, "&lt;b id" in text) == (False, True)
