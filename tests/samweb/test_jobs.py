"""The rules of jobs. No worker runs here, so a job stays in the state that a test gives it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from planner.options import Options
from samweb.planning import jobs
from samweb.planning.attempt import Attempt
from samweb.planning.models import Job
from samweb.planning.tasks import run_job
from tests.samweb.inputs import QUOTE, QUOTE_GOAL, upload


def claim(queue="quick", message="the message"):
    return Attempt.claim(queue, message)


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


def test_null_counts_as_absent(post, job):
    nulls = post(start=None, exclude=None, mode=None).json()["id"]
    assert Job.objects.get(pk=nulls).question == job.question


def test_a_waiting_job_has_no_result(editor, job):
    shown = editor.get(f"/api/v1/plans/{job.pk}/").json()
    assert (shown["state"], shown["result"], shown["bpmn"]) == ("queued", None, None)
    assert shown["conflict"] == shown["alternatives"] == []


@pytest.mark.parametrize("preference", ["wait=0", "wait=-1", "wait=soon", "await=1", "wait=٣"])
def test_a_preference_that_is_not_understood_is_ignored(editor, job, preference):
    response = editor.get(f"/api/v1/plans/{job.pk}/", headers={"Prefer": preference})
    assert response.json()["state"] == "queued"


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
    assert claim()
    assert claim(message="another") is None


def test_only_the_latest_attempt_ends_a_job(job):
    first, second = claim(), claim()
    first.fail("too late")
    second.finish({"steps": 1})
    jobs.cancel(job)
    assert (job.state, job.answer, job.error) == ("done", {"steps": 1}, "")


def test_a_cancelled_job_stays_cancelled(job):
    attempt = claim()
    jobs.cancel(job)
    attempt.finish({"steps": 1})
    assert claim() is None
    job.refresh_from_db()
    assert (job.state, job.answer) == ("cancelled", {})


def test_a_job_that_raises_ends_as_an_error(job):
    Job.objects.update(question={})
    with pytest.raises(KeyError):
        run_job("quick")
    job.refresh_from_db()
    assert job.state == "error"
    assert "The server failed" in job.error


@pytest.mark.parametrize(("silence", "state"), [(1, "running"), (60, "queued")])
def test_a_job_is_queued_again_once_its_worker_falls_silent(job, silence, state):
    claim()
    Job.objects.update(touched=timezone.now() - timedelta(seconds=silence))
    jobs.requeue_silent()
    job.refresh_from_db()
    assert job.state == state


def test_an_error_may_quote_anything(job):
    claim().fail("'\0\udcff' is not a name")
    job.refresh_from_db()
    assert job.error == r"'\x00\udcff' is not a name"


def test_users_take_turns_and_each_ones_newest_quick_job_goes_first(post, admin, quote):
    backlog = [post().json()["id"] for _ in range(3)]
    first = claim(message="0").job.pk
    other = admin.post("/api/v1/plans/", {"model": quote, "goal": QUOTE_GOAL}).json()["id"]
    newest = post().json()["id"]
    rest = [claim(message=str(number)).job.pk for number in range(1, 5)]
    assert [first, *rest] == [backlog[2], other, newest, backlog[1], backlog[0]]


def test_an_import_never_takes_a_quick_worker(admin):
    admin.post("/api/v1/imports/", {"file": upload(QUOTE.read_bytes())}, format="multipart")
    assert claim("quick") is None
    assert claim("long").job.kind == "import"


def test_a_job_that_moves_to_the_long_queue_keeps_all_its_attempts(job):
    quick = claim()
    quick.move_to_long_queue()
    assert claim("quick") is None
    assert claim("long").job.attempts == 1
    assert not quick.finish({"steps": 1})


@pytest.mark.parametrize("kind", ["plans", "menus"])
def test_an_equal_request_gets_the_stored_answer(post, admin, editor, quote, kind, settings):
    settings.PLANNER_OPTIONS = Options(strong_cutoff=30)
    first = post(kind).json()["id"]
    assert post(kind).json()["state"] == "queued"
    for _ in range(2):
        run_job("quick")
    again = admin.post(f"/api/v1/{kind}/", {"object": "CQ", "goal": QUOTE_GOAL, "model": quote})
    assert (again.status_code, again.json()["state"]) == (202, "done")
    shown = admin.get(f"/api/v1/{kind}/{again.json()['id']}/").json()
    assert shown | {"id": first} == editor.get(f"/api/v1/{kind}/{first}/").json()


def test_a_request_that_differs_in_anything_is_planned(post, admin, job):
    run_job("quick")
    files = {"file": upload(QUOTE.read_bytes())}
    changes = {
        "model": admin.post("/api/v1/models/", files, format="multipart").json()["id"],
        "goal": QUOTE_GOAL[:1],
        "start": ["CQ.approval:granted"],
        "exclude": [{"object": "CQ", "action": "Submit CQ"}],
        "mode": "weak",
        "alternatives": True,
    }
    assert {post(**{key: value}).json()["state"] for key, value in changes.items()} == {"queued"}


@pytest.mark.parametrize(
    ("kind", "cutoff"),
    [("plans", "strong_cutoff"), ("plans", "weak_cutoff"), ("menus", "weak_cutoff")],
)
def test_an_answer_that_was_cut_off_is_not_used_again(post, settings, kind, cutoff):
    settings.PLANNER_OPTIONS = Options(**{cutoff: 0})
    post(kind)
    run_job("quick")
    assert Job.objects.get().state == "done"
    assert post(kind).json()["state"] == "queued"


def test_a_job_that_no_worker_takes_says_so(editor, job):
    address = f"/api/v1/plans/{job.pk}/"
    Job.objects.update(touched=timezone.now() + timedelta(minutes=1))
    assert editor.get(address).json()["notice"] == ""
    Job.objects.update(touched=timezone.now() - timedelta(minutes=1))
    assert "No worker is running" in editor.get(address).json()["notice"]
