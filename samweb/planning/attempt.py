"""One worker's attempt at one job."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from samweb.planning.models import UNFINISHED, Job, State

MAX_ATTEMPTS = 3
_REPORT_EVERY = 0.2

logger = logging.getLogger(__name__)


class WithdrawnError(Exception):
    """The job was cancelled, or given to another worker."""


def storable(message: str) -> str:
    """A message may quote input that a database cannot hold."""
    return message.replace("\0", "\\x00").encode(errors="backslashreplace").decode()


class Attempt:
    """It writes to the job's row only while it is the latest attempt, so a job ends once."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self._phase = ""
        self._withdrawn = False

    @classmethod
    def claim(cls, job_id: int, *, redelivered: bool = False) -> "Attempt | None":
        """A running job is taken over only if its message came back from a lost worker."""
        claimable = UNFINISHED if redelivered else (State.QUEUED,)
        with transaction.atomic():
            job = Job.objects.select_for_update().filter(pk=job_id, state__in=claimable).first()
            if job is None:
                return None
            if job.attempts < MAX_ATTEMPTS:
                job.state, job.attempts = State.RUNNING, job.attempts + 1
            else:
                job.state = State.ERROR
                job.error = f"The worker stopped {MAX_ATTEMPTS} times on this request."
            job.phase, job.touched = "", timezone.now()
            job.save(update_fields=["state", "attempts", "error", "phase", "touched"])
        return cls(job) if job.state == State.RUNNING else None

    def watch(self, phase: str) -> None:
        """For the planner to call as it works."""
        self._phase = phase
        if self._withdrawn:
            raise WithdrawnError

    def finish(self, answer: dict[str, Any]) -> None:
        self._write(state=State.DONE, phase="", answer=answer)

    def fail(self, error: str) -> None:
        self._write(state=State.ERROR, phase="", error=storable(error))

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

    def _write(self, **fields: Any) -> bool:
        own = Job.objects.filter(pk=self.job.pk, state=State.RUNNING, attempts=self.job.attempts)
        return bool(own.update(touched=timezone.now(), **fields))
