"""A writer that finds SQLite locked sleeps, for longer each time, and so loses to later writers.

Under load, that starves the workers. Here writers first wait for a lock that wakes them at once.
SQLite's own lock still protects the data.
"""

import fcntl
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from django.db import OperationalError
from django.db.backends.sqlite3 import base

_among_threads = threading.Lock()


def _lock(descriptor: int, seconds: float) -> bool:
    """Whether the file was locked in time.

    `flock` has no time limit, so a thread waits, on a copy of the descriptor. A lock that comes
    too late is then the copy's alone, and ends with it.
    """

    def wait(copy: int) -> None:
        try:
            fcntl.flock(copy, fcntl.LOCK_EX)
        finally:
            os.close(copy)

    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        waiter = threading.Thread(target=wait, args=(os.dup(descriptor),), daemon=True)
        waiter.start()
        waiter.join(seconds)
        return not waiter.is_alive()
    return True


class DatabaseWrapper(base.DatabaseWrapper):
    transaction_mode: str | None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._transaction = ExitStack()
        self.execute_wrappers.append(self._queue_lone_write)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """One thread of each process competes, so that a worker is a match for a web server."""
        seconds = float(self.settings_dict["OPTIONS"]["timeout"])
        deadline = time.monotonic() + seconds
        if not _among_threads.acquire(timeout=seconds):
            raise OperationalError("database is locked")
        try:
            with Path(f"{self.settings_dict['NAME']}.lock").open("wb", buffering=0) as file:
                if not _lock(file.fileno(), deadline - time.monotonic()):
                    raise OperationalError("database is locked")
                yield
        finally:
            _among_threads.release()

    def _queue_lone_write(self, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        if self.connection.in_transaction or not sql.startswith(("INSERT", "UPDATE", "DELETE")):
            return execute(sql, *rest)
        with self._turn():
            return execute(sql, *rest)

    def set_autocommit(
        self, autocommit: bool, force_begin_transaction_with_broken_autocommit: bool = False
    ) -> None:
        """This is how `atomic` begins a transaction. A deferred one, such as a backup, reads."""
        self.ensure_connection()
        with ExitStack() as turn:
            if not autocommit and self.transaction_mode != "DEFERRED":
                turn.enter_context(self._turn())
            super().set_autocommit(autocommit, force_begin_transaction_with_broken_autocommit)
            self._transaction = turn.pop_all()

    def commit(self) -> None:
        with self._transaction:
            super().commit()

    def rollback(self) -> None:
        with self._transaction:
            super().rollback()

    def close(self) -> None:
        with self._transaction:
            super().close()
