"""What a Celery worker runs."""

import logging
import time
from typing import Any

from celery import Task
from celery.exceptions import SoftTimeLimitExceeded
from celery.signals import worker_init
from django.db import InterfaceError, OperationalError

from planner.errors import InputError
from samweb.celery import app
from samweb.planning import jobs, tally
from samweb.planning.attempt import Attempt, NotQuickError, WithdrawnError
from samweb.planning.kinds import KINDS, PLAN
from samweb.planning.models import Job

logger = logging.getLogger(__name__)


@worker_init.connect
def import_answerers(**_: Any) -> None:
    """Before the worker forks, so that its children share the code and no first job waits."""
    for kind in KINDS.values():
        kind.answerer()


@app.task(name=jobs.RUN_JOB, bind=True)
def run_job(task: "Task[[str], None]", queue: str) -> None:
    try:
        if attempt := Attempt.claim(queue, str(task.request.id)):
            _run(attempt)
    except (InterfaceError, OperationalError) as error:
        logger.warning("A job waits until the database is back: %s", error)


def _run(attempt: Attempt) -> None:
    job, started = attempt.job, time.perf_counter()
    try:
        with attempt.reporting():
            answer = KINDS[job.kind].answerer()(job, attempt.watch)
    except WithdrawnError:
        return
    except NotQuickError:
        attempt.move_to_long_queue()
    except InputError as error:
        attempt.fail(str(error))
    except SoftTimeLimitExceeded:
        attempt.fail("The request took too long and was stopped.")
    except (InterfaceError, OperationalError):
        raise
    except Exception:
        attempt.fail("The server failed on this request. Its log has the details.")
        raise
    else:
        if attempt.finish(answer):
            _record(job, answer, time.perf_counter() - started)


def _record(job: Job, answer: dict[str, Any], seconds: float) -> None:
    facts = {"job": job.pk, "kind": job.kind, "queue": job.queue, "seconds": round(seconds, 4)}
    if job.kind == PLAN.name:
        facts["verdict"] = answer["result"]["verdict"]
        tally.count_plan(answer["result"]["verdict"], seconds)
    logger.info("Finished %s in %.3f s", job, seconds, extra=facts)
