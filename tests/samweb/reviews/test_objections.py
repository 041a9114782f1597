"""Asking others does not hide a request for changes, from them or from its author."""

import pytest

from samweb.accounts import teams
from samweb.accounts.models import Role
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import SharedProcess, call, decide, inbox, nudged

PASSED_OVER = [("passed_over", "author")]


@pytest.fixture(autouse=True)
def objection(process, first):
    decide(first, process.ask(first), "request_changes", comment="Too risky.")


def shown(client, review):
    keys = ("reviewer", "comment", "same_content", "lifted")
    return [tuple(map(each.get, keys)) for each in call(client, "get", review)["objections"]]


@pytest.mark.parametrize("disguise", ["none", "nudge", "model", "copy", "upload", "withdrawal"])
def test_others_see_the_objection_and_its_author_is_told(
    process, author, team, first, second, next_version, disguise
):
    if disguise == "nudge":
        process.save(nudged(bpmn()))
    elif disguise == "model":
        process.change(model=next_version)
    elif disguise == "copy":
        process = process.duplicate(team=team.pk)
    elif disguise == "upload":
        process = SharedProcess(author, team=team.pk, xml=process.get()["xml"])
    elif disguise == "withdrawal":
        call(author, "post", f"{process.ask(first)}withdrawal/")
    decide(second, review := process.ask(second))
    assert shown(second, review) == [("first", "Too risky.", True, False)]
    assert (process.status, inbox(first)) == ("approved", PASSED_OVER)


def test_a_token_edit_hides_nothing_and_later_reviews_leave_the_word(process, first, second):
    process.save(bpmn("New step."))
    process.ask(second)
    decide(second, review := process.ask(second))
    assert shown(second, review) == [("first", "Too risky.", False, False)]
    process.save(bpmn("Later"))
    assert shown(second, process.ask(second)) == []
    assert inbox(first) == PASSED_OVER


def test_the_objector_gets_mail(process, first, second, mailed):
    first.user.email = "first@example.org"
    first.user.save()
    [letter] = mailed(lambda: process.ask(second))
    assert "asked others after your objection" in letter.subject
    assert "Now asked: second." in letter.body


def test_an_objector_who_is_asked_again_can_lift_the_objection(process, first, second):
    review = process.ask(first)
    assert inbox(first) == [("review", "author")]
    decide(first, review)
    assert shown(second, process.ask(second)) == [("first", "Too risky.", True, True)]
    assert inbox(first) == []


def test_approving_the_mended_diagram_lifts_no_objection_to_the_old(process, first, second):
    process.save(bpmn("Mended"))
    decide(first, process.ask(first))
    process.restore(1)
    assert shown(second, process.ask(second)) == [("first", "Too risky.", True, False)]
    assert inbox(first) == PASSED_OVER


def test_another_team_learns_nothing_of_it_from_the_same_diagram(author, first, second):
    other = teams.create_team(author.user, "Other")
    teams.set_role(author.user, other, second.user, Role.REVIEWER)
    assert shown(second, SharedProcess(author, team=other.pk).ask(second)) == []
    assert inbox(first) == []
