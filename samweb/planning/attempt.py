"""One worker's attempt at one job."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from samweb.broker import Queue
from samweb.planning import endings, jobs
from samweb.planning.models import Job, State
from samweb.planning.turns import waiting_in_turn

MAX_ATTEMPTS = 3
QUICK_SECONDS = 0.5
"""The processor time that a search gets in the quick queue."""
_REPORT_EVERY = 0.2

logger = logging.getLogger(__name__)


class WithdrawnError(Exception):
    """The job was cancelled, or given to another worker."""


class NotQuickError(Exception):
    """The job has used up its time in the quick queue."""


def storable(message: str) -> str:
    """A message may quote input that a database cannot hold."""
    return message.replace("\0", "\\x00").encode(errors="backslashreplace").decode()


class Attempt:
    """It writes to the job's row only while it is the latest attempt, so a job ends once."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self._phase = ""
        self._withdrawn = False
        self._searching_since: float | None = None

    @classmethod
    def claim(cls, queue: str, message_id: str) -> "Attempt | None":
        """A message that comes back from a lost worker takes over the job that it started."""
        lost = Job.objects.filter(state=State.RUNNING, queue=queue, message_id=message_id)
        waiting = waiting_in_turn(queue).select_for_update(skip_locked=True)
        with transaction.atomic():
            job = lost.select_for_update().first() or waiting.first()
            if job is None:
                return None
            if job.attempts < MAX_ATTEMPTS:
                job.state, job.attempts = State.RUNNING, job.attempts + 1
            else:
                job.state = State.ERROR
                job.error = f"The worker stopped {MAX_ATTEMPTS} times on this request."
            job.phase, job.message_id = "", message_id
            job.started = job.touched = timezone.now()
            job.save()
        if job.state == State.ERROR:
            endings.announce(job.pk)
            return None
        return cls(job)

    def watch(self, phase: str) -> None:
        """For the planner to call as it works, which is after the model has been loaded."""
        self._phase = phase
        if self._withdrawn:
            raise WithdrawnError
        now = time.process_time()
        self._searching_since = self._searching_since or now
        if self.job.queue == Queue.QUICK and now > self._searching_since + QUICK_SECONDS:
            raise NotQuickError

    def finish(self, answer: dict[str, Any]) -> bool:
        """Whether the job was still this attempt's."""
        return self._end(state=State.DONE, answer=answer)

    def fail(self, error: str) -> None:
        self._end(state=State.ERROR, error=storable(error))

    def move_to_long_queue(self) -> None:
        """The job starts anew there, and this attempt is not held against it."""
        attempts = self.job.attempts - 1
        if self._write(state=State.QUEUED, phase="", queue=Queue.LONG, attempts=attempts):
            jobs.call_worker(Queue.LONG)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Report from a thread, so that a job shows life while it loads or draws, too."""
        over = threading.Event()
        reporter = threading.Thread(target=self._report, args=(over,), daemon=True)
        reporter.start()
        try:
            yield
        finally:
            over.set()
            reporter.join()

    def _report(self, over: threading.Event) -> None:
        while not self._withdrawn and not over.wait(_REPORT_EVERY):
            try:
                self._withdrawn = not self._write(phase=self._phase)
            except DatabaseError as error:
                logger.warning("Cannot report on job %s: %s", self.job.pk, error)
                connection.close()
        connection.close()

    def _end(self, **fields: Any) -> bool:
        if ended := self._write(phase="", **fields):
            endings.announce(self.job.pk)
        return ended

    def _write(self, **fields: Any) -> bool:
        own = Job.objects.filter(pk=self.job.pk, state=State.RUNNING, started=self.job.started)
        return bool(own.update(touched=timezone.now(), **fields))
