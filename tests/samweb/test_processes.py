import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from samweb.accounts.creating import create_user
from samweb.processes.models import Process, Revision
from samweb.server.first_start import load_example_once
from tests.samweb.inputs import QUOTE, bpmn, model_file, upload

PROCESSES = "/api/v1/processes/"


@pytest.fixture
def process(editor):
    """The address of a new process."""
    return f"{PROCESSES}{editor.post(PROCESSES, {'name': 'Order'}).json()['id']}/"


def test_a_new_process_has_one_step(editor, process):
    shown = editor.get(process).json()
    assert (shown["revision"], shown["status"], shown["model"]) == (1, "draft", None)
    assert shown["xml"].count("<bpmn:task ") == 1


def test_saving_appends_a_revision_and_a_retry_does_not(editor, process):
    for _ in range(2):
        saved = editor.put(process, {"base_revision": 1, "xml": bpmn("Ship")}).json()
        assert (saved["revision"], saved["xml"]) == (2, bpmn("Ship"))
    assert [each.xml for each in Revision.objects.order_by("number")] == [bpmn(), bpmn("Ship")]


def test_broken_xml_is_not_stored(editor, process):
    assert editor.post(PROCESSES, {"name": "Broken", "xml": "<a"}).status_code == 400
    assert editor.put(process, {"base_revision": 1, "xml": "<a"}).status_code == 400
    assert Process.objects.count() == Revision.objects.count() == 1


def test_an_upload_keeps_its_bytes(editor, quote):
    data = bpmn("Prüfen").replace("UTF-8", "ISO-8859-1").encode("latin-1")
    form = {"name": "Uploaded", "model": quote, "file": upload(data, "order.bpmn")}
    created = editor.post(PROCESSES, form, format="multipart").json()
    assert (created["model"], created["warnings"]) == (quote, [])
    assert "Prüfen" in created["xml"]
    assert Revision.objects.get().original == data


def test_a_process_is_private_even_from_admins(admin, process):
    assert admin.get(PROCESSES).json()["results"] == []
    assert "Order" not in admin.get("/").text
    assert admin.get(process).status_code == 404
    assert admin.get(process.removeprefix("/api/v1")).status_code == 404
    assert admin.put(process, {"base_revision": 1, "xml": bpmn("Ship")}).status_code == 404
    assert admin.patch(process, {"name": "Mine"}).status_code == 404


def test_a_process_changes_only_the_version_of_its_model(admin, editor, process, quote):
    later, other = (
        admin.post("/api/v1/models/", {"file": upload(data)}, format="multipart").json()["id"]
        for data in (QUOTE.read_bytes(), model_file("Other", ["done"], []))
    )
    assert editor.patch(process, {"model": quote}).json()["model"] == quote
    assert editor.patch(process, {"model": other, "name": "Lost"}).status_code == 400
    renamed = editor.patch(process, {"name": "Sale"}).json()
    assert (renamed["name"], renamed["model"], renamed["revision"]) == ("Sale", quote, 1)
    assert editor.patch(process, {"model": later}).json()["model"] == later


@pytest.mark.parametrize(
    ("query", "names"),
    [("order änder", ["Änderung (order)"]), ("(", ["Änderung (order)"]), ("%\0", [])],
)
def test_search_takes_words_as_text(editor, process, query, names):
    editor.post(PROCESSES, {"name": "Änderung (order)"})
    found = editor.get(PROCESSES, {"q": query}).json()["results"]
    assert [each["name"] for each in found] == names


def test_the_form_opens_the_new_process_in_the_editor(editor, quote):
    form = {"name": "<b>Order", "model": quote}
    page = editor.post("/processes/new/", form, format="multipart", follow=True)
    assert page.context["process"].model_id == quote
    assert "&lt;b&gt;Order" in page.text


def test_the_form_says_why_it_refuses(editor):
    page = editor.post("/processes/new/", {"name": " "}, format="multipart", follow=True)
    assert "Name: This field is required." in page.text


@pytest.mark.parametrize("address", ["/", "/?q=order&page=2", PROCESSES, f"{PROCESSES}?page=2"])
def test_lists_need_no_more_queries_for_10000_processes(editor, quote, address):
    editor.get(PROCESSES)  # The first use of a token is noted, with a query of its own.
    counts, team = [], editor.post("/api/v1/teams/", {"name": "Sales"}).json()["id"]
    for more in (200, 9800):
        rows = (
            Process(name="Order", owner=editor.user, model_id=quote, team_id=(team, None)[n % 2])
            for n in range(more)
        )
        Process.objects.bulk_create(rows)
        with CaptureQueriesContext(connection) as queries:
            assert editor.get(address).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1] < 15


def test_earlier_and_later_accounts_each_get_the_example_once(editor):
    load_example_once()
    later = create_user("later", "a password")
    load_example_once()
    for user in (editor.user, later):
        assert "Release Purchase Order" in user.processes.get().xml


@pytest.mark.parametrize("character", ["\0", "\udcff"])
def test_a_character_that_xml_cannot_hold_is_refused(editor, character):
    body = json.dumps({"name": "Odd", "xml": bpmn(character)})
    response = editor.post("/api/v1/processes/", body, content_type="application/json")
    assert response.status_code == 400
    assert "line 7: this is not well-formed XML" in response.json()["detail"]
