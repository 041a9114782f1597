"""Saves that meet other saves."""

import pytest

from samweb.accounts.models import Team
from samweb.processes.models import Revision, Submission
from tests.samweb.inputs import bpmn


def named(step="New step", start="Start", end="End"):
    return bpmn(step).replace('"Start"', f'"{start}"').replace('"End"', f'"{end}"')


def names(response):
    return [part.split('"')[0] for part in response.json()["xml"].split(' name="')[1:]]


@pytest.fixture
def process(admin, editor):
    """Its step was renamed to "Theirs" in revision 2."""
    team = Team.objects.create(name="Sales")
    for client in (admin, editor):
        team.memberships.create(user=client.user, role="owner")
    created = admin.post("/api/v1/processes/", {"name": "Order", "team": team.pk}).json()
    address = f"/api/v1/processes/{created['id']}/"
    admin.put(address, {"base_revision": 1, "xml": named("Theirs")})
    return address


@pytest.fixture
def submission(editor, process):
    answer = editor.put(process, {"base_revision": 1, "xml": named("Mine", end="Done")})
    assert (answer.status_code, answer.json()["revision"]) == (409, 2)
    assert "yours is “Mine”, theirs is “Theirs”" in answer.json()["detail"]
    return f"{process}submissions/{answer.json()['submission']['id']}/"


def test_a_stale_edit_is_merged_and_its_retry_undoes_nothing(admin, editor, process):
    request = {"base_revision": 1, "xml": named(end="Done")}
    assert names(editor.put(process, request)) == ["Start", "Theirs", "Done"]
    admin.put(process, {"base_revision": 3, "xml": named("Theirs")})
    retry = editor.put(process, request)
    assert (retry.json()["revision"], names(retry)) == (4, ["Start", "Theirs", "End"])


def test_an_edit_can_build_on_text_that_was_merged(editor, process):
    editor.put(process, {"base_revision": 1, "xml": named(end="D")})
    request = {"base_revision": 3, "base_xml": named(end="D"), "xml": named(end="Done")}
    assert names(editor.put(process, request)) == ["Start", "Theirs", "Done"]


@pytest.mark.parametrize("order", [1, -1])
def test_a_closing_tabs_last_two_requests_may_arrive_in_any_order(editor, process, order):
    first = {"base_revision": 1, "xml": named(end="D")}
    last = {"base_revision": 1, "earlier_xml": named(end="D"), "xml": named(end="Done")}
    assert [editor.put(process, each).status_code for each in [first, last][::order]] == [200, 200]
    assert names(editor.get(process)) == ["Start", "Theirs", "Done"]


def test_numbers_too_large_for_the_database_are_no_server_error(editor, process):
    huge = 10**30
    responses = [
        editor.put(process, {"base_revision": huge, "xml": named()}),
        editor.put(process, {"base_revision": 2, "xml": named(), "replaces": huge}),
        editor.patch(process, {"team": huge}),
        editor.get(f"{process}submissions/{huge}/"),
        editor.get(f"/api/v1/processes/{huge}/history/"),
    ]
    assert [each.status_code for each in responses] == [400, 200, 404, 404, 404]


def test_a_base_that_does_not_exist_is_refused(editor, process):
    response = editor.put(process, {"base_revision": 3, "xml": named("Mine")})
    assert response.status_code == 400
    assert "the latest is 2" in response.json()["detail"]


@pytest.mark.parametrize(("keep", "step"), [("mine", "Mine"), ("theirs", "Theirs")])
def test_its_author_settles_a_conflict_and_both_sides_stay(editor, process, submission, keep, step):
    assert len(editor.get(f"{process}submissions/").json()) == 1
    for _ in range(2):
        assert names(editor.post(f"{submission}choice/", {"keep": keep})) == ["Start", step, "Done"]
    retry = editor.put(process, {"base_revision": 1, "xml": named("Mine", end="Done")})
    assert (retry.status_code, retry.json()["revision"]) == (200, 3)
    assert editor.get(f"{process}submissions/").json() == []
    assert editor.get(submission).json()["xml"] == named("Mine", end="Done")
    assert editor.get(f"{process}revisions/2/").json()["xml"] == named("Theirs")


def test_a_submission_is_its_authors_alone(admin, process, submission):
    assert admin.get(f"{process}submissions/").json() == []
    assert admin.get(submission).status_code == 404
    assert admin.post(f"{submission}choice/", {"keep": "theirs"}).status_code == 404


def test_a_choice_does_not_cover_a_conflict_that_its_author_has_not_seen(
    admin, editor, process, submission
):
    admin.put(process, {"base_revision": 2, "xml": named("Theirs", end="Over")})
    again = editor.post(f"{submission}choice/", {"keep": "mine"})
    assert (again.status_code, len(again.json()["submission"]["conflicts"])) == (409, 2)
    assert names(editor.post(f"{submission}choice/", {"keep": "mine"})) == ["Start", "Mine", "Done"]


def test_editing_on_continues_the_submission(editor, process, submission):
    request = {"base_revision": 1, "replaces": Submission.objects.get().pk}
    assert editor.put(process, request | {"xml": named("Still mine")}).status_code == 409
    assert Submission.objects.get().xml == named("Still mine")
    assert editor.put(process, request | {"xml": named(end="Done")}).status_code == 200
    assert not Submission.objects.exists()


def test_undo_takes_back_one_change_unless_others_built_on_it(admin, editor, process):
    editor.put(process, {"base_revision": 2, "xml": named("Theirs", end="Done")})
    undone = admin.post(f"{process}undo/", {"before": named(), "after": named("Theirs")})
    assert names(undone) == ["Start", "New step", "Done"]
    refused = admin.post(f"{process}undo/", {"before": named(), "after": named(end="Over")})
    assert (refused.status_code, Revision.objects.count()) == (409, 4)
