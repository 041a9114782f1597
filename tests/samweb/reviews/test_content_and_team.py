"""An approval belongs to a content and to a team, and to nothing else."""

import pytest

from samweb.accounts import teams
from samweb.accounts.models import Role
from samweb.processes.models import Process
from samweb.reviews.status import revision_status
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import SharedProcess, call, decide, inbox, nudged, trail


@pytest.fixture
def own_team(owner, author, first):
    """A second team, in which the same people have other roles."""
    team = teams.create_team(author.user, "Mine")
    teams.set_role(author.user, team, owner.user, Role.OWNER)
    teams.set_role(author.user, team, first.user, Role.REVIEWER)
    return team


def marked(process):
    sittings = process.get("history/")["results"]
    return [each["last"]["number"] for each in sittings if each["last"]["approved"]]


def test_an_approval_is_not_carried_into_another_team(author, first, team, own_team):
    process = SharedProcess(author, team=own_team.pk)
    review = process.ask(first)
    decide(first, review)
    assert process.change(team=team.pk)["status"] == "draft"
    status = process.get("review-status/")
    assert (status["standing"], status["approved"], marked(process)) == (None, None, [])
    assert "another team" in decide(first, review, expect=409)["detail"]
    assert call(first, "get", process.ask(first))["since"] is None


def test_a_request_is_not_carried_into_another_team(author, first, team, own_team):
    process = SharedProcess(author, team=own_team.pk)
    review = process.ask(first)
    assert process.change(team=team.pk)["status"] == "draft"
    decide(first, review, expect=409)
    assert inbox(first) == []


def test_an_approval_counts_again_when_the_process_comes_back(process, owner, first, own_team):
    home, moving = process.get()["team"], process.by(owner)
    decide(first, process.ask(first))
    for elsewhere in (own_team.pk, None):
        assert moving.change(team=elsewhere)["status"] == "draft"
        assert moving.change(team=home)["status"] == "approved"
    assert marked(process) == [1]


def test_what_was_approved_while_away_comes_back_as_a_draft(process, owner, first, own_team):
    home, moving = process.get()["team"], process.by(owner)
    decide(first, process.ask(first))
    moving.change(team=own_team.pk)
    process.save(bpmn("Slipped in"))
    decide(first, process.ask(first))
    assert moving.change(team=home)["status"] == "draft"
    assert (process.get("review-status/")["approved"]["revision"], marked(process)) == (1, [1])


def test_a_trip_leaves_the_review_at_home_open(process, owner, first, own_team):
    home, moving, review = process.get()["team"], process.by(owner), process.ask(first)
    moving.change(team=own_team.pk)
    decide(first, process.ask(first))
    assert moving.change(team=home)["status"] == "in_review"
    assert inbox(first) == [("review", "author")]
    decide(first, review, "request_changes")


def test_a_deleted_teams_approval_is_nobodys(author, first, own_team):
    process = SharedProcess(author, team=own_team.pk)
    decide(first, process.ask(first))
    process.change(team=None)
    teams.delete_team(author.user, own_team)
    process.save(bpmn("Other"))
    assert process.save(bpmn())["status"] == "draft"


@pytest.mark.parametrize("way_back", ["save", "rewrite", "restore", "undo"])
def test_a_nudge_that_is_undone_keeps_the_approval(process, author, first, way_back):
    decide(first, process.ask(first))
    assert process.save(nudged(bpmn()))["status"] == "draft"
    if way_back == "restore":
        process.restore(1)
    elif way_back == "undo":
        call(author, "post", f"{process.path}undo/", before=bpmn(), after=nudged(bpmn()))
    else:
        process.save(bpmn().replace("\n  ", "\n\t") if way_back == "rewrite" else bpmn())
    status = process.get("review-status/")
    assert (process.get()["revision"], status["status"]) == (3, "approved")
    assert (status["standing"]["revision"], status["standing"]["current"]) == (1, True)


def test_an_undone_nudge_keeps_a_review_going_and_sheds_no_objection(process, first):
    review = process.ask(first)
    for status in ("in_review", "changes_requested"):
        process.save(nudged(bpmn()))
        assert process.save(bpmn())["status"] == status
        decide(first, review, "request_changes")


def test_the_model_is_part_of_the_content(process, first, quote, next_version):
    decide(first, process.ask(first))
    assert process.change(model=next_version)["status"] == "draft"
    process.save(nudged(bpmn()))
    assert process.save(bpmn())["status"] == "draft"
    assert process.change(model=quote)["status"] == "approved"


def test_going_back_to_an_older_approval_is_on_record(process, team, first):
    old = process.ask(first)
    decide(first, old)
    process.save(bpmn("Stricter"))
    decide(first, process.ask(first))
    assert process.restore(1)["status"] == "approved"
    status = process.get("review-status/")
    assert (status["standing"]["revision"], status["approved"]["revision"]) == (1, 2)
    assert trail(team, "review")[-1] == (
        "author: Went back to the approved revision 1 of “Quote”, from revision 2."
    )
    assert first.get(f"/{process.path}approved/").context["review"].revision == 1
    decide(first, old, "request_changes")
    assert (process.status, marked(process)) == ("changes_requested", [2])


def test_restoring_revives_no_approval_that_was_overruled(process, first, second):
    decide(first, process.ask(first))
    decide(second, process.ask(second), "request_changes")
    process.save(bpmn("Other"))
    assert process.restore(1)["status"] == "changes_requested"
    assert (process.get("review-status/")["approved"], marked(process)) == (None, [])


def test_the_history_never_folds_an_approved_revision_away(process, first):
    for number in range(2, 7):
        process.save(bpmn(f"Step {number}"))
        if number == 4:
            decide(first, process.ask(first))
    sittings = process.get("history/")["results"]
    assert [(each["first"], each["last"]["number"]) for each in sittings] == [
        (5, 6),
        (2, 4),
        (1, 1),
    ]
    assert marked(process) == [4]


def test_viewers_land_on_the_approved_revision(process, first, member):
    viewer, page = member("viewer"), f"/{process.path}"
    assert viewer.get(f"{page}approved/").url == f"{page}?draft=1"
    decide(first, process.ask(first))
    assert viewer.get(page).status_code == 200
    process.save(bpmn("Draft"))
    assert viewer.get(page).url == f"{page}approved/"
    assert viewer.get(f"{page}approved/").context["review"].revision == 1
    assert viewer.get(f"{page}?draft=1").status_code == first.get(page).status_code == 200
    assert "Revision 1 is approved" in viewer.get("/").text


def test_a_revision_tells_its_status_approvers_and_date(process, first, second):
    review = process.ask(first, second)
    decide(first, review)
    decide(second, review)
    process.save(bpmn("Unasked"))
    process.save(bpmn("Asked"))
    process.ask(first)
    stored = Process.objects.get(pk=process.id)
    found = [revision_status(stored, number) for number in (1, 2, 3, None)]
    assert [each.status for each in found] == ["approved", "draft", "in_review", "in_review"]
    assert [each.approvers for each in found] == [["first", "second"], [], [], []]
    assert [bool(each.date) for each in found] == [True, False, False, False]
