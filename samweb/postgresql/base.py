"""A connection that stays silent for `SILENCE_SECONDS` is given up, and the next use makes another.

The limit is kept here because nobody else can keep it. A lost server enforces no
`statement_timeout`, and a proxy in front of it goes on answering TCP's keepalives.
"""

import time
from typing import Any, TypeVar

from django.db.backends.postgresql import base
from django.db.backends.utils import CursorWrapper
from psycopg import Connection, OperationalError
from psycopg.abc import PQGen

Answer = TypeVar("Answer")

_SECONDS_FOR_HEALTH_CHECK = 2
"""Short, because a false alarm costs only a new connection."""
_ABANDONED_AFTER_SILENCES = 4


class _SilenceError(OperationalError):
    """The server has sent nothing for too long."""


class _WatchedConnection(Connection[Any]):
    silence_seconds: float

    def wait(self, gen: PQGen[Answer], *args: Any, **kwargs: Any) -> Answer:
        try:
            return super().wait(self._watched(gen), *args, **kwargs)
        except _SilenceError:
            self.pgconn.finish()
            raise

    def _watched(self, exchange: PQGen[Answer]) -> PQGen[Answer]:
        """psycopg resumes an exchange several times a second, even if its socket is not ready."""
        heard = time.monotonic()
        try:
            awaited = next(exchange)
            while True:
                if ready := (yield awaited):
                    heard = time.monotonic()
                elif time.monotonic() > heard + self.silence_seconds:
                    raise _SilenceError(f"no answer for {self.silence_seconds:g} seconds")
                awaited = exchange.send(ready)
        except StopIteration as end:
            answer: Answer = end.value
            return answer


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        if seconds := self.settings_dict["SILENCE_SECONDS"]:
            # Django has no setting for the class of its connections.
            connection.__class__ = _WatchedConnection
            connection.silence_seconds = seconds
        return connection

    def init_connection_state(self) -> None:
        """The server, too, must give up a silent connection, or its rows stay locked for hours."""
        super().init_connection_state()
        if seconds := self.settings_dict["SILENCE_SECONDS"]:
            milliseconds = min(round(1000 * seconds * _ABANDONED_AFTER_SILENCES), 2**31 - 1)
            with self.wrap_database_errors:
                self.connection.execute(f"SET idle_in_transaction_session_timeout = {milliseconds}")

    def is_usable(self) -> bool:
        if not isinstance(self.connection, _WatchedConnection):
            return super().is_usable()
        usual = self.connection.silence_seconds
        self.connection.silence_seconds = min(usual, _SECONDS_FOR_HEALTH_CHECK)
        try:
            return super().is_usable()
        finally:
            self.connection.silence_seconds = usual

    def chunked_cursor(self) -> CursorWrapper:
        """Only within a transaction does a pooler keep to the server that holds a cursor."""
        return self.cursor() if self.get_autocommit() else super().chunked_cursor()
