import pytest

from tests.planner.conformance.sketch import Sketch
from tests.samweb.reviews.shared import call, inbox


def test_a_thread_outlives_its_element(process, first):
    process.comment(first, "Which step?", element="Step_1")
    process.comment(first, "In general.")
    process.save(Sketch("start > end").xml)
    threads = process.get("threads/")["threads"]
    assert [(each["element"], each["subject"]) for each in threads] == [
        ("", "the whole process"),
        ("Step_1", "the task “New step”"),
    ]
    process.comment(first, "Gone.", 400, element="Step_1")
    process.comment(first, "It was here.", element="Step_1", revision=1)


@pytest.mark.parametrize(
    "body",
    [{"text": " "}, {"text": "x" * 5001}, {"text": "a\0"}, {"revision": 2}, {"element": "Nothing"}],
)
def test_a_bad_comment_stores_nothing(process, first, body):
    process.comment(first, expect=400, **{"text": "Fine, @author"} | body)
    assert (process.get("threads/")["threads"], inbox(process.author)) == ([], [])


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("@author", ["@author"]),
        ("Ask @Author, or (@a.b-c).", ["@Author", "@a.b-c"]),
        ("😀 Over to @author. Or @Zoë...", ["@author", "@Zoë"]),
        ("Write to help@author or @authors", []),
        ("@admin is not in the team, and @nobody has no account", []),
    ],
)
def test_only_those_who_see_it_are_mentioned(process, first, admin, member, text, mentions):
    member("viewer", "a.b-c")
    member("viewer", "Zoë")
    parts = process.comment(first, text)["comments"][0]["parts"]
    assert ("".join(parts), parts[1::2]) == (text, mentions)
    assert inbox(process.author) == [("mention", "first")] * bool(mentions)
    assert inbox(admin) == []


def test_replying_and_resolving(process, author, first, second):
    thread = f"threads/{process.comment(first, 'Why, @author?')['id']}/"
    call(author, "post", f"{thread}comments/", 201, text="Because. @second agrees.")
    assert inbox(author) == []
    assert (inbox(first), inbox(second)) == ([("reply", "author")], [("mention", "author")])
    assert call(first, "put", thread, resolved=True)["resolved_by"] == "first"
    assert inbox(first) == inbox(second) == []
    assert call(second, "post", f"{thread}comments/", 201, text="No, @first.")["resolved_by"] == ""
    assert (inbox(first), inbox(author)) == ([("mention", "second")], [("reply", "second")])


def test_an_edit_tells_only_those_newly_mentioned(process, author, owner, first, second):
    comment = f"comments/{process.comment(first, 'See @author')['comments'][0]['id']}/"
    call(owner, "put", comment, 403, text="Other words")
    assert call(first, "put", comment, text="See @author and @second")["edited"]
    assert inbox(author) == inbox(second) == [("mention", "first")]


def test_a_thread_goes_with_its_last_comment(process, author, owner, first):
    thread = process.comment(first, "One, @author")["id"]
    one, two = call(first, "post", f"threads/{thread}/comments/", 201, text="Two")["comments"]
    call(author, "delete", f"comments/{one['id']}/", 403)
    call(first, "delete", f"comments/{one['id']}/", 204)
    assert (len(process.get("threads/")["threads"]), inbox(author)) == (1, [])
    call(owner, "delete", f"comments/{two['id']}/", 204)
    assert process.get("threads/")["threads"] == []


def test_a_comment_is_no_change_to_the_process(process, first):
    process.ask(first)
    before = process.get()
    process.comment(first, "Looks fine.", element="Step_1")
    assert process.get() == before
