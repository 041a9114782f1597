"""What workers do regularly, with no beat process: recovering lost jobs, and cleaning up."""

import logging
from datetime import timedelta
from typing import Any

from celery import Task, bootsteps
from django.conf import settings
from django.core.management import call_command
from django.db import InterfaceError, OperationalError
from django.utils import timezone
from kombu.exceptions import OperationalError as BrokerError
from redis import RedisError

from samweb.broker import CHORES, Queue
from samweb.celery import app
from samweb.modeling import drafts
from samweb.modeling.models import Draft
from samweb.planning import jobs
from samweb.planning.models import UNFINISHED, Job, State

_DELETED_AT_ONCE = 500

logger = logging.getLogger(__name__)


@app.task(name="samweb.recover_jobs")
def recover_jobs() -> None:
    try:
        jobs.requeue_silent()
        jobs.replace_lost_messages()
    except (InterfaceError, OperationalError, RedisError) as error:
        logger.warning("Cannot look for lost jobs: %s", error)


@app.task(name="samweb.clean_up")
def clean_up() -> None:
    """An import that was read stays until its admin publishes or discards it."""
    limit = timezone.now() - timedelta(days=settings.JOB_DAYS)
    old = Job.objects.filter(touched__lt=limit).exclude(state__in=UNFINISHED)
    for draft in Draft.objects.filter(job__in=old.exclude(state=State.DONE)):
        drafts.discard(draft)
    # In small steps, since SQLite lets nobody else write meanwhile.
    while ids := list(old.filter(draft=None).values_list("pk", flat=True)[:_DELETED_AT_ONCE]):
        Job.objects.filter(pk__in=ids).only("pk").delete()
    call_command("clearsessions")


_SCHEDULE = ((recover_jobs, Queue.QUICK.value, 5), (clean_up, CHORES, 60 * 60))


class Upkeep(bootsteps.StartStopStep):
    """A worker of quick jobs sends each task whenever it connects, and then at its interval."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    _timers: tuple[Any, ...] = ()

    def start(self, parent: Any) -> None:
        if Queue.QUICK in app.amqp.queues.consume_from:
            for task, queue, seconds in _SCHEDULE:
                _send(task, queue)
                self._timers += (parent.timer.call_repeatedly(seconds, _send, (task, queue)),)

    def stop(self, parent: Any) -> None:
        for timer in self._timers:
            timer.cancel()
        self._timers = ()


def _send(task: "Task[[], None]", queue: str) -> None:
    try:
        task.apply_async(queue=queue)
    except BrokerError as error:
        logger.warning("%s waits until the broker is back: %s", task.name, error)


app.steps["consumer"].add(Upkeep)
