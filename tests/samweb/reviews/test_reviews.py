import pytest

from samweb.accounts import teams
from samweb.accounts.models import AuditEntry, Role
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import SharedProcess, call, decide, inbox


def test_from_request_through_changes_to_approval(process, first):
    review = process.ask(first)
    assert process.status == "in_review"
    decide(first, review, "request_changes", comment="Name the step.")
    assert process.status == "changes_requested"
    assert process.save(bpmn("Named"))["status"] == "draft"
    decide(first, process.ask(first))
    assert process.status == "approved"
    assert [(each.actor, each.text) for each in AuditEntry.objects.filter(kind="decision")] == [
        ("first", "Approved revision 2 of “Quote”."),
        ("first", "Requested changes to revision 1 of “Quote”."),
    ]


@pytest.mark.parametrize(
    ("decisions", "status"),
    [
        ("1+", "in_review"),
        ("1+ 1+", "in_review"),
        ("1+ 2+", "approved"),
        ("1-", "changes_requested"),
        ("1+ 2-", "changes_requested"),
        ("1- 2+", "changes_requested"),
        ("1- 1+", "in_review"),
        ("1- 2+ 1+", "approved"),
        ("1+ 2+ 1-", "changes_requested"),
    ],
)
def test_each_reviewers_latest_decision_counts(process, first, second, decisions, status):
    review = process.ask(first, second, first)
    for who, sign in decisions.split():
        decision = "approve" if sign == "+" else "request_changes"
        decide(first if who == "1" else second, review, decision)
    assert process.status == status


def test_only_those_asked_decide_and_never_the_requester(process, author, owner, first, second):
    review = process.ask(first)
    for client in (author, owner, second):
        decide(client, review, expect=403)
        assert not call(client, "get", review)["may_decide"]
    assert process.status == "in_review"


@pytest.mark.parametrize(
    "names",
    [[], ["author"], ["AUTHOR", "first"], ["a-viewer"], ["admin"], ["nobody"], "first", [1]],
)
def test_reviewers_are_others_who_hold_the_role(process, author, first, member, names):
    member("viewer")
    call(author, "post", f"{process.path}reviews/", 400, reviewers=names)
    assert (process.status, process.get("reviews/")["count"], inbox(first)) == ("draft", 0, [])


def test_a_private_process_has_no_reviewers(author, first):
    path = f"{SharedProcess(author).path}reviews/"
    assert "private" in call(author, "post", path, 400, reviewers=["first"])["detail"]


def test_an_archived_process_is_not_put_to_review(process, author, first):
    process.change(archived=True)
    refusal = call(author, "post", f"{process.path}reviews/", 400, reviewers=["first"])
    assert "archived" in refusal["detail"]


def test_an_unknown_decision_is_refused(process, first):
    assert "decision" in decide(first, process.ask(first), "maybe", expect=400)


def test_an_approval_covers_its_content_only_and_that_stays_exportable(process, author, first):
    approved = process.get()["xml"]
    decide(first, process.ask(first))
    assert process.save(approved)["status"] == process.change(name="Offer")["status"] == "approved"
    process.save(bpmn("Later"))
    assert process.status == "draft"
    revision = process.get("review-status/")["approved"]["revision"]
    file = author.get(f"/api/v1/{process.path}revisions/{revision}/file/")
    assert (revision, file.content.decode()) == (1, approved)


def test_a_late_decision_covers_the_old_revision(process, first):
    review = process.ask(first)
    process.save(bpmn("Later"))
    assert process.status == "draft"
    decide(first, review)
    shown = call(first, "get", review)
    assert (shown["stage"], shown["revision"], shown["current"]) == ("approved", 1, False)
    assert process.status == "draft"


def test_another_model_version_makes_a_draft(process, admin, first, quote, next_version):
    review = process.ask(first)
    decide(first, review)
    assert process.change(model=next_version)["status"] == "draft"
    call(admin, "delete", f"models/{quote}/", 204)
    decide(first, review)
    assert process.status == "draft"
    assert call(first, "get", f"{review}findings/")["check"]["complete"]


def test_a_new_request_replaces_an_undecided_one(process, first, second):
    earlier = process.ask(first)
    process.ask(second)
    decide(first, earlier, expect=409)
    assert (call(first, "get", earlier)["stage"], inbox(first)) == ("replaced", [])
    assert process.status == "in_review"


def test_withdrawal(process, author, owner, first, member):
    review = process.ask(first)
    for client in (first, member("editor")):
        call(client, "post", f"{review}withdrawal/", 403)
    call(author, "post", f"{review}withdrawal/")
    assert (process.status, inbox(first)) == ("draft", [])
    decide(first, review, expect=409)
    call(owner, "post", f"{process.ask(first)}withdrawal/")
    assert process.status == "draft"


def test_no_withdrawal_erases_a_decision(process, author, first, second):
    refused = process.ask(first)
    decide(first, refused, "request_changes")
    call(author, "post", f"{refused}withdrawal/", 409)
    call(author, "post", f"{process.ask(second)}withdrawal/")
    assert process.status == "changes_requested"


@pytest.mark.parametrize(("loss", "answer"), [("role", 403), ("membership", 404), ("account", 0)])
def test_losing_a_reviewer_approves_nothing(process, owner, team, first, second, loss, answer):
    review = process.ask(first, second)
    if loss == "role":
        teams.set_role(owner.user, team, second.user, Role.VIEWER)
    elif loss == "membership":
        teams.remove_member(owner.user, team, second.user)
    else:
        second.user.delete()
    if answer:
        decide(second, review, expect=answer)
        assert inbox(second) == []
    decide(first, review)
    assert process.status == "in_review"
    lost = call(first, "get", review)["reviewers"][1]
    assert lost == {"name": "second", "decision": None, "author": False, "able": False}


def test_a_decision_outlives_its_reviewer(process, first, second):
    review = process.ask(first, second)
    decide(first, review)
    first.user.delete()
    decide(second, review)
    assert process.status == "approved"
    assert call(second, "get", review)["decisions"][0]["reviewer"] == "first"


def test_changes_count_from_the_last_approval(process, first):
    approved = process.ask(first)
    assert call(first, "get", approved)["since"] is None
    decide(first, approved)
    process.save(bpmn("Second"))
    decide(first, process.ask(first), "request_changes")
    process.save(bpmn("Third"))
    decide(first, latest := process.ask(first))
    assert call(first, "get", latest)["since"]["revision"] == 1


def test_a_copy_is_a_draft_and_deletion_takes_everything(process, owner, author, first):
    decide(first, review := process.ask(first))
    process.comment(first, "Well done, @author.")
    assert call(author, "post", f"{process.path}duplicate/", 201)["status"] == "draft"
    call(owner, "delete", process.path, 204)
    call(first, "get", review, 404)
    assert inbox(author) == []


def test_a_null_comment_is_none(process, first):
    decide(first, process.ask(first), comment=None)
    assert process.status == "approved"
