from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone

from samweb.modeling.models import Upload
from samweb.planning.models import Job
from samweb.server.upkeep import clean_up
from tests.samweb.inputs import QUOTE, upload
from tests.samweb.modeling.steps import read


def days_ago(days):
    return timezone.now() - timedelta(days=days)


def test_only_jobs_that_ended_long_ago_are_deleted(editor):
    for state in ("queued", "running", "done", "cancelled", "error"):
        for days in (6, 8):
            job = {"state": state, "touched": days_ago(days), "question": days}
            Job.objects.create(owner=editor.user, kind="plan", **job)
    clean_up()
    assert Job.objects.filter(question=6).count() == 5
    assert {job.state for job in Job.objects.filter(question=8)} == {"queued", "running"}


def test_a_failed_import_goes_with_its_file_and_one_that_was_read_stays(admin):
    ready = read(admin, QUOTE.read_bytes())["id"]
    failed = admin.post("/api/v1/imports/", {"file": upload(b"?")}, format="multipart").json()["id"]
    Job.objects.filter(pk=failed).update(state="error")
    Job.objects.update(touched=days_ago(8))
    clean_up()
    assert admin.get(f"/api/v1/imports/{ready}/").json()["found"]["objects"] == 1
    assert (Job.objects.count(), Upload.objects.count()) == (1, 0)


def test_only_expired_sessions_are_deleted(editor, admin):
    Session.objects.filter(pk=editor.session.session_key).update(expire_date=days_ago(1))
    clean_up()
    assert Session.objects.get().pk == admin.session.session_key
