"""A team's policy, and the ways by which one might try to get round it."""

import pytest

from samweb.accounts import teams
from samweb.accounts.models import Role, Team
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import call, decide, inbox, trail

AS_EVER = {"approvals": 1, "required_approvers": [], "exclude_authors": False}
BARRED = "author has edited this process since its last approval"


@pytest.fixture
def colleague(member):
    return member("editor", "colleague")


def test_programs_get_the_old_rules_and_the_page_suggests_strict_ones(owner):
    made = call(owner, "post", "teams/", 201, name="By a program")["id"]
    assert call(owner, "get", f"teams/{made}/policy/") == AS_EVER
    form = owner.get("/teams/").text
    assert 'value="2"' in form
    assert 'name="exclude_authors" checked' in form
    owner.post("/teams/new/", {"name": "By the page", "approvals": 2, "exclude_authors": "on"})
    policy = call(owner, "get", f"teams/{Team.objects.get(name='By the page').pk}/policy/")
    assert policy == AS_EVER | {"approvals": 2, "exclude_authors": True}


def test_a_change_keeps_the_rest_and_is_on_record(set_policy, team, first):
    set_policy(approvals=2, required_approvers=["FIRST"])
    policy = set_policy(exclude_authors=True)
    assert policy == {"approvals": 2, "required_approvers": ["first"], "exclude_authors": True}
    assert trail(team, "policy")[-1] == (
        "owner: Set the review policy: At least 2 approvals; first must approve; "
        "whoever edited since the last approval may not approve."
    )


@pytest.mark.parametrize(
    "fault",
    [{"approvals": each} for each in (0, 51, "x")]
    + [{"required_approvers": each} for each in (["a-viewer"], ["nobody"], "owner")],
)
def test_a_faulty_policy_changes_nothing(set_policy, member, fault):
    member("viewer")
    set_policy(400, exclude_authors=True, **fault)
    assert set_policy() == AS_EVER


def test_enough_people_and_the_right_ones_must_be_asked(process, set_policy, owner, first, second):
    earlier = process.ask(second)
    set_policy(approvals=2, required_approvers=["owner"])
    assert "It takes 2 approvals" in process.refusal(owner, owner)
    assert "owner must be among the reviewers" in process.refusal(first, second)
    assert "someone else has to ask" in process.by(owner).refusal(first, second)
    assert (call(second, "get", earlier)["stage"], inbox(first)) == ("in_review", [])
    review = process.ask(first, owner)
    decide(first, review)
    assert process.status == "in_review"
    decide(owner, review)
    assert process.status == "approved"
    assert call(first, "get", review)["policy"] == "At least 2 approvals; owner must approve."


def test_an_author_who_has_a_colleague_ask_is_shown(process, team, author, colleague, first):
    review = process.by(colleague).ask(author, first)
    decide(author, review)
    assert [each["author"] for each in call(first, "get", review)["reviewers"]] == [True, False]
    assert trail(team, "decision") == [
        "author: Approved revision 1 of “Quote”, as one of its authors."
    ]


def test_an_author_is_barred_until_the_next_approval(process, set_policy, author, colleague, first):
    set_policy(exclude_authors=True)
    process.by(colleague).save(bpmn("The last word"))
    assert process.get("review-status/")["authors"] == ["author", "colleague"]
    assert BARRED in process.by(colleague).refusal(author)
    decide(first, process.ask(first))
    process.by(colleague).save(bpmn("Later"))
    decide(author, process.by(colleague).ask(author))
    assert process.status == "approved"


def test_whoever_moves_it_is_an_author(process, set_policy, author, colleague, next_version):
    set_policy(exclude_authors=True)
    process.by(colleague).change(model=next_version)
    assert "colleague has edited" in process.by(author).refusal(colleague)


def test_a_copy_keeps_its_authors(process, set_policy, team, author, colleague):
    set_policy(exclude_authors=True)
    copy = process.by(colleague).duplicate().duplicate(team=team.pk)
    assert BARRED in copy.refusal(author)


def test_a_restored_revision_keeps_its_authors(process, set_policy, author, colleague, first):
    set_policy(exclude_authors=True)
    process.save(bpmn("Doubtful"))
    theirs = process.by(colleague)
    theirs.save(bpmn("Harmless"))
    decide(first, theirs.ask(first))
    theirs.restore(2)
    assert BARRED in theirs.refusal(author)


def test_an_approval_elsewhere_clears_no_author(process, set_policy, owner, team, author, first):
    set_policy(exclude_authors=True)
    lax, owners = teams.create_team(owner.user, "Lax"), process.by(owner)
    teams.set_role(owner.user, lax, first.user, Role.REVIEWER)
    owners.change(team=lax.pk)
    decide(first, owners.ask(first))
    owners.change(team=team.pk)
    assert BARRED in owners.refusal(author)


@pytest.mark.parametrize(
    "stricter", [{"approvals": 2}, {"required_approvers": ["owner"]}, {"exclude_authors": True}]
)
def test_a_stricter_policy_holds_up_a_review(process, set_policy, author, colleague, stricter):
    review = process.by(colleague).ask(author)
    set_policy(**stricter)
    decide(author, review)
    assert (process.status, len(call(author, "get", review)["unmet"])) == ("in_review", 1)
    set_policy(**AS_EVER)
    assert (process.status, inbox(colleague)) == ("approved", [("approved", "author")])
    set_policy(**stricter)
    decide(author, review)
    assert process.status == "approved"
    assert call(author, "get", review)["policy"] == "At least 1 approval."


def test_a_looser_policy_spares_nobody_who_was_asked(process, set_policy, first, second):
    set_policy(approvals=2)
    decide(first, process.ask(first, second))
    set_policy(approvals=1)
    assert process.status == "in_review"


@pytest.mark.parametrize("loss", ["role", "membership", "activity"])
def test_losing_a_required_approver_loosens_nothing(
    process, set_policy, owner, team, first, second, loss
):
    set_policy(required_approvers=["first"])
    if loss == "role":
        teams.set_role(owner.user, team, first.user, Role.VIEWER)
    elif loss == "membership":
        teams.remove_member(first.user, team, first.user)
    else:
        first.user.is_active = False
        first.user.save()
    assert "first must approve, but can no longer review" in process.refusal(second)
    assert "first must approve, but can no longer" in owner.get(f"/teams/{team.pk}/policy/").text
    owner.post(f"/teams/{team.pk}/policy/", {"approvals": 1})
    process.ask(second)


def test_an_approver_who_was_let_in_only_for_that_is_shown(process, owner, team, first):
    decide(first, review := process.ask(first))
    teams.remove_member(owner.user, team, first.user)
    [shown] = call(owner, "get", review)["reviewers"]
    assert (shown["decision"], shown["able"]) == ("approve", False)
