"""Reviews that release 0.1.0 stored keep their status, and follow today's rules from then on."""

from importlib import import_module

from django.apps import apps

from samweb.processes.models import Process, Revision
from samweb.reviews.models import Review, Reviewer
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import decide

MIGRATION = import_module("samweb.reviews.migrations.0003_earlier_reviews")


def upgrade():
    """Blanks what that release did not store, and has the migration fill it in."""
    blank = dict.fromkeys(("meaning", "drawing", "team_name", "policy"), "")
    Review.objects.update(**blank, team=None, is_current=False, approved_at=None)
    Reviewer.objects.update(is_author=False)
    Revision.objects.update(approved=False)
    MIGRATION.describe_reviews(apps, None)


def test_an_approval_stays_and_survives_an_undone_edit(process, author, owner, first):
    decide(first, process.ask(first), "request_changes")
    process.save(bpmn("Mended"))
    decide(author, process.by(owner).ask(author))
    upgrade()
    status = process.get("review-status/")
    standing = status["standing"]
    assert (status["status"], standing["current"], standing["team_name"]) == (
        "approved",
        True,
        "Sales",
    )
    assert standing["approved_at"] == standing["decisions"][0]["created"]
    assert standing["reviewers"][0]["author"]
    assert [each["approved"] for each in process.get("revisions/")["results"]] == [True, False]
    process.save(bpmn("Other"))
    assert process.save(bpmn("Mended"))["status"] == "approved"


def test_an_open_review_can_be_decided(process, first):
    review = process.ask(first)
    upgrade()
    decide(first, review)
    assert process.status == "approved"


def test_an_approval_that_was_taken_private_stays(process, first):
    decide(first, process.ask(first))
    Process.objects.update(team=None)
    upgrade()
    assert process.status == process.get("review-status/")["standing"]["stage"] == "approved"
