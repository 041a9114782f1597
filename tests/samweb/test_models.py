from dataclasses import replace

import pytest

from samweb.catalog.models import ModelDocument, ModelFamily, ModelVersion
from tests.samweb.inputs import QUOTE, model_file, upload

MODELS = "/api/v1/models/"


def post(client, data, address=MODELS):
    return client.post(address, {"file": upload(data)}, format="multipart")


def test_a_known_name_gets_its_next_version(admin, editor, quote):
    second = post(admin, QUOTE.read_bytes().replace(b"Archive CQ", b"File CQ")).json()
    assert (second["name"], second["version"], second["warnings"]) == ("Customer quote", 2, [])
    assert (second["objects"], second["variables"], second["actions"]) == (1, 7, 8)
    assert [each["id"] for each in editor.get(MODELS).json()["results"]] == [second["id"], quote]
    for model, name in [(quote, "Archive CQ"), (second["id"], "File CQ")]:
        assert editor.get(f"{MODELS}{model}/objects/CQ/").json()["actions"][-1]["name"] == name


@pytest.mark.parametrize("address", [MODELS, "/models/import/"])
def test_only_admins_import(editor, address):
    assert post(editor, QUOTE.read_bytes(), address).status_code == 403
    assert not ModelVersion.objects.exists()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'{\n"format": }', "model.json, line 2"),
        (b"(define (domain d)\n(:action", "model.json, line"),
        (model_file("M", ["done"], [{"name": "Do", "effect": "don:yes"}]), "nearest is 'done'"),
        (model_file("M" * 201, ["done"], []), "at most 200 characters"),
    ],
    ids=["JSON", "PDDL", "fact", "name"],
)
def test_a_bad_model_is_refused_and_nothing_is_stored(admin, data, cause):
    response = post(admin, data)
    assert response.status_code == 400
    assert cause in response.json()["detail"]
    assert not any(each.objects.exists() for each in (ModelDocument, ModelFamily, ModelVersion))


def test_a_name_may_hold_any_kind_of_space(admin):
    name = "Devis\N{NO-BREAK SPACE}client"
    assert post(admin, model_file(name, ["done"], [])).status_code == 201


@pytest.mark.parametrize("limit", [{"model_bytes": 7}, {"actions": 7}])
def test_the_limits_can_be_set(admin, settings, limit):
    settings.LIMITS = replace(settings.LIMITS, **limit)
    assert " 7" in post(admin, QUOTE.read_bytes()).json()["detail"]


def test_objects_come_in_plain_words(editor, quote):
    (summary,) = editor.get(f"{MODELS}{quote}/objects/").json()
    assert (summary["label"], summary["actions"]) == ("Customer Quote", 8)
    assert summary["variables"][0] == "Archiving"
    for query, found in [("quote APPROVAL", [summary]), ("invoice", [])]:
        assert editor.get(f"{MODELS}{quote}/objects/", {"q": query}).json() == found
    described = editor.get(f"{MODELS}{quote}/objects/cq/").json()
    assert described["variables"][0]["values"][0] == {
        "name": "notArchived",
        "label": "Not archived",
        "fact": "CQ.archiving:notArchived",
    }
    assert described["actions"][-1]["outcomes"] == ["Archiving is Archived"]


def test_an_unknown_object_names_the_nearest(editor, quote):
    response = editor.get(f"{MODELS}{quote}/objects/CQQ/")
    assert response.status_code == 404
    assert "nearest is 'CQ'" in response.json()["detail"]


def test_only_an_unused_version_can_be_deleted(admin, quote):
    process = admin.post("/api/v1/processes/", {"name": "Order", "model": quote}).json()["id"]
    admin.post("/api/v1/menus/", {"model": quote, "object": "CQ"})

    def delete(address):
        admin.post(f"/admin/{address}/delete/", {"post": "yes"}, format="multipart")
        return ModelVersion.objects.count(), ModelDocument.objects.count()

    assert delete(f"catalog/modelversion/{quote}") == (1, 1)
    delete(f"processes/process/{process}")
    assert delete(f"catalog/modelversion/{quote}") == (0, 0)


def test_actions_are_found_by_their_own_words_first(admin):
    document = QUOTE.read_bytes().replace(b'"Customer Quote"', b'"Archived offer"')
    actions = f"{MODELS}{post(admin, document).json()['id']}/actions/"
    found = admin.get(actions, {"q": "ARCHIV"}).json()
    assert (found["count"], found["results"][0]["name"]) == (8, "Archive CQ")
    (submit,) = admin.get(actions, {"q": "offer submit"}).json()["results"]
    assert (submit["object"], submit["reads"]) == ("CQ", ["CQ.approval", "CQ.archiving"])
