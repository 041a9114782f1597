"""A writer that finds SQLite locked sleeps, for longer each time, and so loses to later writers.

Under load, that starves the workers. Here writers first wait for a lock that wakes them at once.
SQLite's own lock still protects the data.
"""

import fcntl
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from django.db import OperationalError
from django.db.backends.sqlite3 import base

_among_threads = threading.Lock()


class DatabaseWrapper(base.DatabaseWrapper):
    transaction_mode: str | None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._transaction = ExitStack()
        self.execute_wrappers.append(self._queue_lone_write)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """One thread of each process competes, so that a worker is a match for a web server."""
        if not _among_threads.acquire(timeout=self.settings_dict["OPTIONS"]["timeout"]):
            raise OperationalError("database is locked")
        try:
            with Path(f"{self.settings_dict['NAME']}.lock").open("wb", buffering=0) as file:
                fcntl.flock(file, fcntl.LOCK_EX)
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
