from django.db import connection
from django.test.utils import CaptureQueriesContext

from samweb.accounts import teams
from samweb.accounts.models import User
from tests.samweb.reviews.shared import SharedProcess, call, decide, inbox


def test_a_review_waits_for_whoever_is_to_act(process, author, first, second):
    review = process.ask(first, second)
    assert inbox(first) == inbox(second) == [("review", "author")]
    decide(first, review, "request_changes")
    assert (inbox(first), inbox(author)) == ([], [("changes_requested", "first")])
    decide(first, review)
    assert (inbox(author), inbox(second)) == ([], [("review", "author")])
    decide(second, review)
    decide(second, review)
    assert inbox(author) == [("approved", "second")]


def test_anything_but_a_request_can_be_marked_done(process, author, first):
    process.ask(first)
    process.comment(author, "Please look, @first")
    mention, request = (each["id"] for each in call(first, "get", "inbox/")["results"])
    call(author, "delete", f"inbox/{mention}/", 404)
    call(first, "delete", f"inbox/{request}/", 403)
    for _ in range(2):
        assert first.post(f"/inbox/{mention}/done/?q=Quote").url == "/inbox/?q=Quote"
    assert inbox(first) == [("review", "author")]


def test_archived_and_hidden_processes_are_left_out(process, author, owner, team, first, second):
    process.comment(author, "Secret, @first and @second")
    teams.remove_member(owner.user, team, first.user)
    assert "Secret" not in first.get("/inbox/").text
    assert "Secret" in second.get("/inbox/").text
    process.change(archived=True)
    assert inbox(second) == []


def test_the_page_takes_a_fixed_number_of_queries(author, team, first):
    counts = []
    for _ in range(3):
        process = SharedProcess(author, team=team.pk)
        process.ask(first)
        process.comment(author, "@first")
        with CaptureQueriesContext(connection) as queries:
            assert first.get("/inbox/").status_code == 200
        counts.append(len(queries))
    assert len(set(counts)) == 1


def test_each_item_is_mailed_with_a_link(process, author, first, mailed):
    for name in ("author", "first"):
        User.objects.filter(username=name).update(email=f"{name}@example.org")
    [request] = mailed(lambda: process.ask(first, note="By Friday.\n\nhttps://example.com/"))
    review = f"reviews/{process.get('reviews/')['results'][0]['id']}/"
    assert request.to == ["first@example.org"]
    assert request.subject == "author asks for your review: revision 1 of “Quote”"
    assert request.body.splitlines()[2:] == [
        "> By Friday.",
        "> ",
        "> https://example.com/",
        "",
        f"https://samweb.example.org/{review}",
    ]
    [approval] = mailed(lambda: decide(first, review))
    assert approval.to == ["author@example.org"]
    [mention] = mailed(lambda: process.comment(first, "@author @first @author", element="Step_1"))
    assert mention.subject == "first mentioned you: “Quote”, on the task “New step”"
    assert f"/processes/{process.id}/#thread-" in mention.body


def test_a_former_member_gets_no_mail(process, author, owner, team, first, mailed):
    User.objects.update(email="someone@example.org")
    thread = process.comment(first, "A question")["id"]
    teams.remove_member(owner.user, team, first.user)
    assert not mailed(lambda: call(author, "post", f"threads/{thread}/comments/", 201, text="Yes"))
