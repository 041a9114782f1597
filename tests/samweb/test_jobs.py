"""The rules of jobs. No worker runs here, so a job stays in the state that a test gives it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from samweb.planning import jobs
from samweb.planning.attempt import Attempt
from samweb.planning.models import Job
from samweb.planning.tasks import run_job
from tests.samweb.inputs import QUOTE_GOAL


@pytest.fixture
def post(editor, quote):
    question = {"model": quote, "goal": QUOTE_GOAL, "object": "CQ"}
    return lambda kind="plans", **change: editor.post(f"/api/v1/{kind}/", question | change)


@pytest.fixture
def job(post):
    return Job.objects.get(pk=post().json()["id"])


@pytest.mark.parametrize(
    ("kind", "change", "cause"),
    [
        ("plans", {"goal": []}, "the goal is empty"),
        ("plans", {"goal": "CQ.approval:granted"}, "Expected a list"),
        ("plans", {"goal": ["CQ.approval:grantd"]}, "nearest is 'granted'"),
        ("plans", {"start": ["CQ.approval:granted", "CQ.approval:necessary"]}, "two values"),
        ("plans", {"exclude": [{"object": "CQ", "action": "Submit"}]}, "nearest is 'Submit CQ'"),
        ("plans", {"mode": "best"}, "not a valid choice"),
        ("plans", {"model": 999}, "There is no model 999"),
        ("menus", {"object": "PO"}, "has no object 'PO'"),
        ("menus", {"goal": ["approval"]}, "is not a fact"),
    ],
)
def test_a_bad_question_is_refused_at_once(post, kind, change, cause):
    response = post(kind, **change)
    assert response.status_code == 400
    assert cause in response.text
    assert not Job.objects.exists()


def test_a_waiting_job_has_no_result(editor, job):
    shown = editor.get(f"/api/v1/plans/{job.pk}/").json()
    assert (shown["state"], shown["result"], shown["bpmn"]) == ("queued", None, None)
    assert shown["conflict"] == shown["alternatives"] == []


def test_a_job_is_private(admin, editor, job):
    assert admin.get(f"/api/v1/plans/{job.pk}/").status_code == 404
    assert admin.post(f"/api/v1/plans/{job.pk}/cancel/").status_code == 404
    assert editor.get(f"/api/v1/menus/{job.pk}/").status_code == 404


def test_plans_a_minute_are_limited_apart_from_menus_and_other_users(post, admin, quote, settings):
    settings.MAX_PLANS_PER_MINUTE = 2
    assert [post("menus").status_code for _ in range(3)] == [202, 202, 429]
    assert [post().status_code for _ in range(2)] == [202, 202]
    assert "limit of 2 plan requests a minute" in post().json()["detail"]
    assert admin.post("/api/v1/plans/", {"model": quote, "goal": QUOTE_GOAL}).status_code == 202
    Job.objects.update(created=timezone.now() - timedelta(seconds=61))
    assert post().status_code == 202


def test_unfinished_jobs_are_limited(post, job, settings):
    settings.MAX_UNFINISHED_JOBS = 1
    assert "limit of 1 unfinished" in post().json()["detail"]
    jobs.cancel(job)
    assert post().status_code == 202


def test_a_job_is_claimed_once(job):
    assert Attempt.claim(job.pk)
    assert Attempt.claim(job.pk) is None


def test_only_the_latest_attempt_ends_a_job(job):
    first, second = Attempt.claim(job.pk), Attempt.claim(job.pk, redelivered=True)
    first.fail("too late")
    second.finish({"steps": 1})
    jobs.cancel(job)
    assert (job.state, job.answer, job.error) == ("done", {"steps": 1}, "")


def test_a_cancelled_job_stays_cancelled(job):
    attempt = Attempt.claim(job.pk)
    jobs.cancel(job)
    attempt.finish({"steps": 1})
    assert Attempt.claim(job.pk, redelivered=True) is None
    job.refresh_from_db()
    assert (job.state, job.answer) == ("cancelled", {})


def test_a_job_that_raises_ends_as_an_error(job):
    Job.objects.update(question={})
    with pytest.raises(KeyError):
        run_job(job.pk)
    job.refresh_from_db()
    assert job.state == "error"
    assert "The server failed" in job.error


@pytest.mark.parametrize(("silence", "state"), [(1, "running"), (60, "queued")])
def test_a_job_is_queued_again_once_its_worker_falls_silent(job, silence, state):
    Attempt.claim(job.pk)
    Job.objects.update(touched=timezone.now() - timedelta(seconds=silence))
    jobs.recover(queued_before=timezone.now())
    job.refresh_from_db()
    assert job.state == state


def test_an_error_may_quote_anything(job):
    Attempt.claim(job.pk).fail("'\0\udcff' is not a name")
    job.refresh_from_db()
    assert job.error == r"'\x00\udcff' is not a name"
