"""Every limit of the contract at its default, and hostile files, at each door that takes them."""

import io
import zipfile

import pytest

from planner.limits import MEGABYTE
from samweb.accounts.models import Membership, Team
from samweb.catalog.models import ModelDocument
from samweb.planning.models import Job
from samweb.processes.models import Process, Revision
from tests.samweb.inputs import QUOTE, QUOTE_GOAL, bpmn, model_file, upload
from tests.samweb.modeling.steps import read

HUGE = 10**30


def zipped(name, chunks):
    packed = io.BytesIO()
    archive = zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open(name, "w") as member:
        member.writelines(chunks)
    return packed.getvalue()


def pddl(parameters, effect, objects):
    """A domain and its problem."""
    domain = f"""(define (domain d) (:predicates (p ?a ?b ?c) (q ?a))
        (:constants {" ".join(f"o{number}" for number in range(objects))})
        (:action a :parameters ({parameters}) :effect {effect}))"""
    return [domain.encode(), b"(define (problem p) (:domain d) (:init) (:goal (q o0)))"]


COINS = " ".join(f"(oneof (q o{number}) (not (q o{number})))" for number in range(40))
DEEP = {"name": "Do", "pre": "(" * 201 + "a:no" + ")" * 201, "effect": "a:yes"}
MODELS = {
    "50 MB": lambda: [b" " * (50 * MEGABYTE + 1)],
    "200 MB": lambda: [zipped("model.json", [b" " * MEGABYTE] * 201)],
    "200": lambda: [model_file("Deep", ["a"], [DEEP])],
    "200,000": lambda: pddl("?a ?b ?c", "(p ?a ?b ?c)", objects=1000),
    "4,096": lambda: pddl("", f"(and {COINS})", objects=40),
}
ENTITIES = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
NESTED = "<a>" * 201 + "</a>" * 201
DIAGRAMS = {
    "10 MB": lambda: bpmn("x" * 10 * MEGABYTE),
    "200": lambda: bpmn().replace("</bpmn:process>", f"{NESTED}</bpmn:process>"),
    "entit": lambda: f'<!DOCTYPE a [<!ENTITY e0 "ha">{ENTITIES}]><a>&e9;</a>',
}


@pytest.mark.parametrize("limit", MODELS)
def test_a_model_past_a_limit_is_refused(admin, limit):
    files = dict(zip(["file", "problem"], map(upload, MODELS[limit]()), strict=False))
    response = admin.post("/api/v1/models/", files, format="multipart")
    assert response.status_code == 400
    assert limit in response.json()["detail"]
    assert not ModelDocument.objects.exists()


def test_a_model_that_is_too_large_is_not_queued(admin):
    files = {"file": upload(*MODELS["50 MB"]())}
    assert "50 MB" in admin.post("/api/v1/imports/", files, format="multipart").json()["detail"]
    assert not Job.objects.exists()


@pytest.mark.parametrize("limit", DIAGRAMS)
def test_a_diagram_past_a_limit_is_refused(editor, limit):
    xml, root = DIAGRAMS[limit](), "/api/v1/processes/"
    process = editor.post(root, {"name": "Small"}).json()["id"]
    for response in (
        editor.post(root, {"name": "Text", "xml": xml}),
        editor.post(root, {"name": "File", "file": upload(xml.encode())}, format="multipart"),
        editor.put(f"{root}{process}/", {"base_revision": 1, "xml": xml}),
    ):
        assert response.status_code == 400
        assert limit in response.text
    assert Revision.objects.count() == 1


@pytest.mark.parametrize(
    ("state", "held", "limit"),
    [("done", 600, "600 plan requests a minute"), ("queued", 200, "200 unfinished")],
)
def test_a_plan_past_a_limit_is_refused(editor, quote, state, held, limit):
    earlier = {"owner": editor.user, "kind": "plan", "state": state, "question": {}}
    Job.objects.bulk_create(Job(**earlier) for _ in range(held - 1))
    last, refused = (
        editor.post("/api/v1/plans/", {"model": quote, "goal": QUOTE_GOAL}) for _ in range(2)
    )
    assert (last.status_code, refused.status_code) == (202, 429)
    assert limit in refused.json()["detail"]
    assert Job.objects.count() == held


@pytest.mark.parametrize("name", ["../escaped.json", "{folder}/escaped.json"])
def test_an_archives_paths_write_nothing(admin, tmp_path, monkeypatch, name):
    (tmp_path / "inner").mkdir()
    monkeypatch.chdir(tmp_path / "inner")
    draft = read(admin, zipped(name.format(folder=tmp_path), [QUOTE.read_bytes()]))
    assert draft["found"]["objects"] == 1
    assert list(tmp_path.rglob("*")) == [tmp_path / "inner"]


@pytest.mark.parametrize("number", [HUGE, -HUGE, 2**63])
def test_a_number_too_large_for_the_database_matches_nothing(editor, number):
    team = editor.post("/api/v1/teams/", {"name": "Sales"}).json()["id"]
    assert not Process.objects.filter(team=number)
    assert not Membership.objects.filter(team__id=number)
    assert not Membership.objects.filter(team__in=[number])
    assert Membership.objects.filter(team__in=[number, team]).count() == 1
    assert Membership.objects.exclude(team=number).count() == 1
    assert Team.objects.filter(pk__in=[number, team]).count() == 1


def test_a_nul_in_an_address_is_refused(editor):
    team = editor.post("/api/v1/teams/", {"name": "Sales"}).json()["id"]
    assert editor.delete(f"/api/v1/teams/{team}/members/a%00b/").status_code == 400
