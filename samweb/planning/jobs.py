"""Submitting, cancelling and recovering jobs."""

import logging
from datetime import datetime, timedelta
from functools import partial

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from kombu.exceptions import OperationalError

from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.celery import app
from samweb.planning.kinds import Kind
from samweb.planning.models import UNFINISHED, Job, State
from samweb.planning.questions import Question

RUN_JOB = "samweb.run_job"
LONGEST_SILENCE = timedelta(seconds=10)
"""A running job that is not reported on for this long has lost its worker."""

logger = logging.getLogger(__name__)


class TooManyJobsError(Exception):
    """Its text names the limit."""


def submit(user: User, kind: Kind, model: ModelVersion | None, question: Question) -> Job:
    """Queue a job, which a worker sees once the caller's transaction has ended."""
    with transaction.atomic():
        _check_limits(user, kind)
        job = Job.objects.create(owner=user, kind=kind.name, model=model, question=question)
        transaction.on_commit(partial(_enqueue, job.pk))
    return job


def cancel(job: Job) -> None:
    """A finished job stays as it is. A worker notices at its next report, and stops."""
    unfinished = Job.objects.filter(pk=job.pk, state__in=UNFINISHED)
    unfinished.update(state=State.CANCELLED, phase="", touched=timezone.now())
    job.refresh_from_db()


def recover(queued_before: datetime) -> None:
    """Send again the jobs whose worker fell silent, and those queued before that time."""
    now = timezone.now()
    silent = Job.objects.filter(state=State.RUNNING, touched__lt=now - LONGEST_SILENCE)
    waiting = Job.objects.filter(state=State.QUEUED, touched__lt=queued_before)
    lost = silent | waiting
    for job_id in list(lost.order_by("pk").values_list("pk", flat=True)):
        if lost.filter(pk=job_id).update(state=State.QUEUED, phase="", touched=now):
            _enqueue(job_id)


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


def _enqueue(job_id: int) -> None:
    try:
        app.send_task(RUN_JOB, args=(job_id,))
    except OperationalError as error:
        logger.warning("Job %s waits until the broker is back: %s", job_id, error)
