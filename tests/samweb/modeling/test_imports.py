import pytest

from samweb.accounts.models import AuditEntry
from samweb.catalog.models import ModelDocument, ModelVersion
from samweb.modeling.drafts import importing
from samweb.modeling.models import Draft, Upload
from samweb.planning.models import Job
from tests.samweb.inputs import DATA, QUOTE, model_file, upload
from tests.samweb.modeling.steps import publish, read

ANONYMOUS = model_file("Anonymous", ["v1"], [{"name": "a1", "effect": "v1:yes"}])
LABELS = {"X": "Order", "X.v1": "Release", "X.v1:no": "", "X.v1:yes": "Given", "X/a1": "Let go"}


@pytest.fixture
def draft(admin):
    return f"/api/v1/imports/{read(admin, ANONYMOUS)['id']}/"


def test_nothing_is_published_until_the_admin_says_so(admin):
    job = read(admin, ANONYMOUS.replace(b'"format"', b'"colour": "red", "format"'))
    assert job["found"] == {
        "name": "Anonymous",
        "objects": 1,
        "variables": 1,
        "actions": 1,
        "warnings": ["Unknown keys were ignored: 'colour'."],
        "proposals": [],
        "replaces": None,
    }
    assert not ModelVersion.objects.exists()
    assert not Upload.objects.exists()
    published = admin.post(f"/api/v1/imports/{job['id']}/publish/")
    assert (published.status_code, published.json()["version"]) == (201, 1)
    assert AuditEntry.objects.get(kind="import").text == "Published Anonymous, version 1."
    assert admin.post(f"/api/v1/imports/{job['id']}/publish/").status_code == 404


def test_labels_are_published_and_carry_over(admin, draft):
    for item, label in LABELS.items():
        assert admin.patch(draft, {"labels": {item: label}}).status_code == 200
    first = admin.post(f"{draft}publish/").json()["id"]
    assert ModelDocument.objects.count() == 1
    for model in (first, publish(admin, ANONYMOUS)):
        (action,) = admin.get(f"/api/v1/models/{model}/objects/X/").json()["actions"]
        assert (action["label"], action["outcomes"]) == ("Let go", ["Release is Given"])

    again = f"/api/v1/imports/{read(admin, ANONYMOUS)['id']}/"
    admin.patch(again, {"labels": {"X": ""}})
    assert admin.get(f"{again}objects/X/").json()["labels"] == LABELS | {"X": ""}


def test_the_name_decides_what_it_is_a_version_of(admin, quote, draft):
    assert admin.patch(draft, {"name": "Customer quote"}).json()["found"]["replaces"]["id"] == quote
    assert admin.post(f"{draft}publish/", {"replaces": quote}).json()["version"] == 2
    assert read(admin, QUOTE.read_bytes(), name="Other")["found"]["replaces"] is None


def test_a_version_published_meanwhile_stops_the_publication(admin, draft):
    publish(admin, ANONYMOUS)
    assert admin.post(f"{draft}publish/", {"replaces": None}).status_code == 409
    assert admin.get(draft).json()["found"]["replaces"]["version"] == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"labels": {"X": "Order", "Y": "Other"}}, "no item 'Y'"),
        ({"labels": {"X": "two\nlines"}}, "U+000A"),
        ({"labels": {"X": "x" * 201}}, "200 characters"),
        ({"name": "a\tb"}, "U+0009"),
        ({"name": " "}, "blank"),
    ],
)
def test_a_bad_change_is_refused_whole(admin, draft, change, cause):
    response = admin.patch(draft, change)
    assert (response.status_code, cause in response.text) == (400, True)
    assert (Draft.objects.get().name, Draft.objects.get().labels) == ("Anonymous", {})


def test_an_unread_import_cannot_be_used_and_goes_with_the_next(admin):
    job = admin.post("/api/v1/imports/", {"file": upload(ANONYMOUS)}, format="multipart").json()
    address = f"/api/v1/imports/{job['id']}/"
    assert admin.post(f"{address}cancel/").json()["found"] is None
    assert "has not been read" in admin.post(f"{address}publish/").json()["detail"]
    assert admin.get(f"{address}objects/").status_code == 400
    read(admin, ANONYMOUS)
    assert admin.get(address).status_code == 404


def test_a_second_attempt_keeps_what_the_first_one_read(admin, draft):
    importing.read(Job.objects.get(), lambda _: None)
    assert admin.get(draft).json()["found"]["objects"] == 1


def test_discarding_leaves_only_what_is_published(admin, quote, draft):
    copy = f"/api/v1/imports/{read(admin, QUOTE.read_bytes())['id']}/"
    assert [admin.delete(each).status_code for each in (draft, copy)] == [204, 204]
    assert [each.objects.count() for each in (Job, Draft, ModelDocument)] == [0, 0, 1]


def test_an_import_is_its_admins_own(editor, quote, draft):
    files = {"file": upload(ANONYMOUS)}
    assert editor.post("/api/v1/imports/", files, format="multipart").status_code == 403
    assert editor.post(f"/models/{quote}/relabel/").status_code == 403
    for address in (draft, f"{draft}objects/", Draft.objects.get().get_absolute_url()):
        assert editor.get(address).status_code == 404
    assert editor.post(f"{draft}publish/").status_code == 404
    assert editor.post("/api/v1/impacts/", {"draft": Draft.objects.get().pk}).status_code == 404


def test_django_admin_leads_to_the_import_page(admin):
    assert admin.get("/admin/catalog/modelversion/add/").url == "/models/import/"


CLAIMS = (DATA / "workflows" / "expense-claim.csv").read_bytes()
DECISION = "expense-claim-decision-with-manager"


def applied(found):
    return [each["applied"] for each in found["proposals"]]


def test_a_proposal_can_be_rejected_and_accepted_again(admin):
    job = read(admin, CLAIMS)
    draft = f"/api/v1/imports/{job['id']}/"
    assert (job["found"]["actions"], applied(job["found"])) == (4, [True, True])
    for rejected, actions in [([DECISION], 6), ([], 4), ([DECISION], 6)]:
        found = admin.patch(draft, {"rejected": rejected}).json()["found"]
        assert (found["actions"], applied(found)) == (actions, [not rejected, True])
    assert admin.patch(draft, {"rejected": ["other"]}).status_code == 400
    assert admin.post(f"{draft}publish/").json()["actions"] == 6
    assert (ModelDocument.objects.count(), Upload.objects.count()) == (1, 0)


@pytest.mark.parametrize(
    ("choices", "expected"),
    [({"as_written": True}, [False, False]), ({"rejected": [DECISION]}, [False, True])],
)
def test_an_upload_may_decline_proposals(admin, choices, expected):
    published = admin.post("/api/v1/models/", {"file": upload(CLAIMS), **choices}, "multipart")
    for found in (published.json(), read(admin, CLAIMS, **choices)["found"]):
        assert (found["actions"], applied(found)) == (6, expected)


def test_an_upload_is_refused_with_all_its_faults(admin):
    table = upload(b"From,Action,To\nA,Go,\nB,Stop,\n")
    lines = admin.post("/api/v1/models/", {"file": table}, "multipart").json()["detail"].split("\n")
    assert [line.split(": ")[1] for line in lines] == ["cell C2", "cell C3"]
