"""The handbook of a revision, and what its cover says about approval."""

from io import BytesIO
from urllib.parse import unquote

import docx
import openpyxl
import pytest
from lxml import html

from tests.samweb.inputs import bpmn
from tests.samweb.reviews.conftest import author, first, member, owner, person, process, team
from tests.samweb.reviews.shared import decide

__all__ = ["author", "first", "member", "owner", "person", "process", "team"]

pytestmark = pytest.mark.django_db


@pytest.fixture
def viewer(member):
    client = member("viewer", "viewer")
    client.force_login(client.user)
    return client


def file_of(client, process, kind, **query):
    return client.get(f"/api/v1/{process.path}handbook/{kind}/", query)


def cover(client, process, **query):
    workbook = openpyxl.load_workbook(BytesIO(file_of(client, process, "xlsx", **query).content))
    return dict(workbook["About"].values)


def test_a_draft_is_never_called_approved(process, first, viewer):
    assert cover(viewer, process)["Note"] == "This revision is not approved."
    review = process.ask(first)
    assert cover(viewer, process)["Status"] == "In review"
    decide(first, review)
    process.save(bpmn("Changed"))

    draft, approved = cover(viewer, process), cover(viewer, process, revision=1)
    assert (draft["Status"], draft.get("Approved by")) == ("Draft", None)
    assert draft["Note"] == "This revision is not approved. The approved revision is 1."
    assert (approved["Status"], approved["Approved by"]) == ("Approved", "first")
    assert approved["Approved on"] == approved["Issued on"]
    assert "Note" not in approved

    decide(first, process.ask(first))
    assert cover(viewer, process, revision=1)["Note"] == "Revision 2 has been approved since."


def test_the_page_and_the_word_file_are_of_the_revision_asked_for(process, first, viewer):
    decide(first, process.ask(first))
    process.save(bpmn("Changed"))
    for query, step, standing in (
        ({"revision": 1}, "1 New step", "Approved, revision 1"),
        ({}, "1 Changed", "Draft, revision 2"),
    ):
        page = html.fromstring(viewer.get(f"/{process.path}handbook/", query).text)
        assert page.get_element_by_id("step_1").find("h2").text_content().strip() == step
        assert page.xpath("//@data-footer") == [f"Quote · {standing}"]
        word = docx.Document(BytesIO(file_of(viewer, process, "docx", **query).content))
        assert step in [each.text for each in word.paragraphs]
        assert word.sections[0].footer.paragraphs[0].text.startswith(standing)


def test_a_problem_that_the_check_finds_is_on_the_cover_and_at_its_step(process, viewer):
    action = 'xmlns:sam="urn:samweb:bpmn:1" sam:object="CQ" sam:action="Submit CQ"'
    process.save(bpmn().replace('name="New step"', f'name="Submit" {action}'))
    assert cover(viewer, process)["Note"].startswith("The check finds a problem. “Submit”")
    page = html.fromstring(viewer.get(f"/{process.path}handbook/").text)
    assert "The check finds a problem." in page.get_element_by_id("step_1").text_content()


@pytest.mark.parametrize("revision", ["0", "2", "-1", "x", "²", "9" * 30, ""])
def test_no_such_revision(process, viewer, revision):
    assert file_of(viewer, process, "xlsx", revision=revision).status_code == 404
    assert viewer.get(f"/{process.path}handbook/", {"revision": revision}).status_code == 404


def test_no_such_format(process, viewer):
    assert file_of(viewer, process, "pdf").json() == {"detail": "The formats are docx, xlsx."}


def test_the_files_name_is_safe_and_says_the_status(process, viewer):
    process.change(name='../注文 "a"\u202e/b')
    disposition = unquote(file_of(viewer, process, "xlsx")["Content-Disposition"])
    assert disposition == "attachment; filename*=utf-8''注文 a b (Draft, revision 1).xlsx"
