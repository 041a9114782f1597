"""What a Celery worker runs."""

import logging
from datetime import datetime
from typing import Any

from celery import Task, bootsteps
from celery.exceptions import SoftTimeLimitExceeded
from celery.signals import worker_init
from django.utils import timezone
from kombu.exceptions import OperationalError

from planner.errors import InputError
from samweb.celery import app
from samweb.planning import jobs
from samweb.planning.attempt import Attempt, WithdrawnError
from samweb.planning.kinds import KINDS

_RECOVER_EVERY = 5.0

logger = logging.getLogger(__name__)


@worker_init.connect
def import_answerers(**_: Any) -> None:
    """Before the worker forks, so that its children share the code and no first job waits."""
    for kind in KINDS.values():
        kind.answerer()


@app.task(name=jobs.RUN_JOB, bind=True)
def run_job(task: "Task[[int], None]", job_id: int) -> None:
    redelivered = bool((task.request.delivery_info or {}).get("redelivered"))
    attempt = Attempt.claim(job_id, redelivered=redelivered)
    if attempt is None:
        return
    try:
        with attempt.reporting():
            found = KINDS[attempt.job.kind].answerer()(attempt.job, attempt.watch)
    except WithdrawnError:
        return
    except InputError as error:
        attempt.fail(str(error))
    except SoftTimeLimitExceeded:
        attempt.fail("The request took too long and was stopped.")
    except Exception:
        attempt.fail("The server failed on this request. Its log has the details.")
        raise
    else:
        attempt.finish(found)


@app.task(name="samweb.recover_jobs")
def recover_jobs(sent: str) -> None:
    """The queue keeps its order, so a job that was sent earlier and still waits was lost."""
    jobs.recover(queued_before=datetime.fromisoformat(sent))


class Recovery(bootsteps.StartStopStep):
    """Recovers jobs whenever the worker connects, and then regularly, with no beat process."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    _timer: Any = None

    def start(self, parent: Any) -> None:
        self._send()
        self._timer = parent.timer.call_repeatedly(_RECOVER_EVERY, self._send)

    def stop(self, parent: Any) -> None:
        if self._timer:
            self._timer.cancel()

    def _send(self) -> None:
        try:
            recover_jobs.delay(timezone.now().isoformat())
        except OperationalError as error:
            logger.warning("Lost jobs wait until the broker is back: %s", error)


app.steps["consumer"].add(Recovery)
