from datetime import timedelta

import pytest
from django.db.models import F

from samweb.processes import deltas
from samweb.processes.models import Process, Revision
from tests.samweb.inputs import bpmn, upload


@pytest.fixture
def process(editor):
    """Revisions 2 to 6 call its step "Step 2" to "Step 6"."""
    created = editor.post("/api/v1/processes/", {"name": 'A/"B"\nü'}).json()
    address = f"/api/v1/processes/{created['id']}/"
    for base in range(1, 6):
        editor.put(address, {"base_revision": base, "xml": bpmn(f"Step {base + 1}")})
    return address


def sittings(editor, process, **query):
    results = editor.get(f"{process}history/", query).json()["results"]
    return [(each["first"], each["last"]["number"]) for each in results]


def test_a_keystroke_takes_a_few_bytes_and_every_revision_comes_back(editor):
    filler = "".join(f"<!-- {n**9:x} -->" for n in range(2000))
    texts = [
        bpmn("x" * n).replace("<bpmn:endEvent", f"{filler}<bpmn:endEvent") for n in range(1, 41)
    ]
    created = editor.post("/api/v1/processes/", {"name": "Large", "xml": texts[0]}).json()
    for base, xml in enumerate(texts[1:], 1):
        editor.put(f"/api/v1/processes/{created['id']}/", {"base_revision": base, "xml": xml})
    assert [Process.objects.get().xml_at(number) for number in range(1, 41)] == texts
    assert max(len(each.delta) for each in Revision.objects.filter(number__gt=1)) < 100


def test_a_revision_is_rebuilt_from_few_others():
    assert deltas.chain(1) == [1]
    assert deltas.chain(12) == [1, 9, 11, 12]
    assert len(deltas.chain(2**20)) == 21


def test_autosaves_are_grouped_until_a_pause_or_a_name(editor, process):
    assert sittings(editor, process) == [(2, 6), (1, 1)]
    Revision.objects.filter(number=6).update(created=F("created") + timedelta(minutes=6))
    assert editor.patch(f"{process}revisions/3/", {"name": "Agreed"}).json()["name"] == "Agreed"
    assert sittings(editor, process) == [(6, 6), (4, 5), (2, 3), (1, 1)]
    assert sittings(editor, process, before=4) == [(2, 3), (1, 1)]
    listed = editor.get(f"{process}revisions/", {"first": 4, "last": 5}).json()["results"]
    assert [(each["number"], each["author"]) for each in listed] == [(5, "editor"), (4, "editor")]


def test_restoring_adds_a_revision(editor, process):
    restored = editor.post(f"{process}revisions/2/restore/").json()
    assert (restored["revision"], restored["xml"]) == (7, bpmn("Step 2"))
    assert editor.get(f"{process}revisions/7/").json()["restored_from"] == 2
    assert sittings(editor, process) == [(7, 7), (2, 6), (1, 1)]


def test_any_two_revisions_can_be_compared(editor, process):
    compared = editor.get(f"{process}comparison/", {"old": 5, "new": 2}).json()
    message = "Renamed the task “Step 5” to “Step 2”."
    assert compared["changes"] == [{"kind": "changed", "element": "Step_1", "message": message}]
    assert (compared["old"]["xml"], compared["new"]["xml"]) == (bpmn("Step 5"), bpmn("Step 2"))


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("comparison/?old=1&new=7", 404),
        ("comparison/?old=1", 400),
        ("history/?before=x", 400),
        (f"revisions/{10**30}/", 404),
        ("revisions/0/file/", 404),
        ("original/", 404),
    ],
)
def test_what_does_not_exist_is_refused(editor, process, address, status):
    assert editor.get(process + address).status_code == status


def test_a_revision_is_downloaded_under_a_safe_name(editor, process):
    file = editor.get(f"{process}revisions/3/file/", HTTP_ACCEPT="application/bpmn+xml")
    assert file.text == bpmn("Step 3")
    assert file["Content-Disposition"].endswith("A%20%22B%22%20%C3%BC%20%28revision%203%29.bpmn")


def test_the_uploaded_file_comes_back_byte_for_byte(editor):
    data = bpmn("Prüfen").replace("UTF-8", "UTF-16").encode("utf-16")
    form = {"name": "Uploaded", "file": upload(data, "order.bpmn")}
    created = editor.post("/api/v1/processes/", form, format="multipart").json()
    assert editor.get(f"/api/v1/processes/{created['id']}/original/").content == data
