"""Submitting, cancelling and recovering jobs."""

import logging
from datetime import timedelta
from functools import partial

from django.conf import settings
from django.core.cache import cache
from django.db import transaction
from django.utils import timezone
from kombu.exceptions import OperationalError

from samweb import broker
from samweb.accounts.models import User
from samweb.broker import Queue
from samweb.catalog.models import ModelVersion
from samweb.celery import app
from samweb.planning import endings, reuse
from samweb.planning.kinds import Kind
from samweb.planning.models import UNFINISHED, Job, State
from samweb.planning.questions import Question

RUN_JOB = "samweb.run_job"
LONGEST_SILENCE = timedelta(seconds=10)
"""A running job that is not reported on for this long has lost its worker."""
LONGEST_STANDSTILL = timedelta(seconds=30)

logger = logging.getLogger(__name__)


class TooManyJobsError(Exception):
    """Its text names the limit."""


def submit(user: User, kind: Kind, model: ModelVersion | None, question: Question) -> Job:
    """Queue a job, which a worker sees once the caller's transaction has ended."""
    queue = Queue.LONG if kind.long else Queue.QUICK
    job = Job(owner=user, kind=kind.name, model=model, question=question, queue=queue)
    fingerprint = reuse.fingerprint(kind, model, question)
    if answer := reuse.stored_answer(fingerprint):
        job.state, job.answer = State.DONE, answer
    else:
        job.fingerprint = fingerprint
    with transaction.atomic():
        _check_limits(user, kind)
        job.save()
        if job.state == State.QUEUED:
            transaction.on_commit(partial(call_worker, queue))
    return job


def cancel(job: Job) -> None:
    """A finished job stays as it is. A worker notices at its next report, and stops."""
    unfinished = Job.objects.filter(pk=job.pk, state__in=UNFINISHED)
    if unfinished.update(state=State.CANCELLED, phase="", touched=timezone.now()):
        transaction.on_commit(partial(endings.announce, job.pk))
    job.refresh_from_db()


def notice(job: Job) -> str:
    """What the owner of a job that nobody will run should be told."""
    if job.state != State.QUEUED or job.touched > timezone.now() - LONGEST_SILENCE:
        return ""
    if not cache.get_or_set(f"worker-{job.queue}", partial(broker.worker_answers, job.queue), 2):
        return "No worker is running to answer this. Tell your administrator if that lasts."
    if is_stalled(job.queue):
        return "The workers are not taking any jobs. Tell your administrator if that lasts."
    return ""


def is_stalled(queue: str) -> bool:
    """Whether a job has waited for `LONGEST_STANDSTILL`, in which none was worked on."""
    jobs, since = Job.objects.filter(queue=queue), timezone.now() - LONGEST_STANDSTILL
    worked_on = jobs.filter(started__isnull=False, touched__gt=since)
    overdue = jobs.filter(state=State.QUEUED, touched__lt=since)
    return overdue.exists() and not worked_on.exists()


def requeue_silent() -> None:
    now = timezone.now()
    silent = Job.objects.filter(state=State.RUNNING, touched__lt=now - LONGEST_SILENCE)
    if silent.exists():
        silent.update(state=State.QUEUED, phase="", touched=now)


def replace_lost_messages() -> None:
    """A message too many does no harm: its worker finds no job."""
    for queue in Queue.values:
        waiting = Job.objects.filter(state=State.QUEUED, queue=queue).count()
        for _ in range(waiting - broker.client().llen(queue)):
            call_worker(queue)


def call_worker(queue: str) -> None:
    """It tries once, since a request may be waiting and a lost message is replaced."""
    try:
        app.send_task(RUN_JOB, args=(queue,), queue=queue, retry=False)
    except OperationalError as error:
        logger.warning("A job waits until the broker is back: %s", error)


def _check_limits(user: User, kind: Kind) -> None:
    """Each kind is counted alone, so that menus never use up a user's plans."""
    # Locking the user's row makes simultaneous requests count one another.
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    jobs = Job.objects.filter(owner=user, kind=kind.name)
    recent = jobs.filter(created__gt=timezone.now() - timedelta(minutes=1))
    if recent.count() >= settings.MAX_PLANS_PER_MINUTE:
        raise TooManyJobsError(
            f"You have reached the limit of {settings.MAX_PLANS_PER_MINUTE} {kind.name} requests "
            "a minute. Wait a moment and try again."
        )
    if jobs.filter(state__in=UNFINISHED).count() >= settings.MAX_UNFINISHED_JOBS:
        raise TooManyJobsError(
            f"You have reached the limit of {settings.MAX_UNFINISHED_JOBS} unfinished {kind.name} "
            "jobs. Wait for one to finish, or cancel one."
        )
