"""Keeping the application's processes running until a signal says to stop."""

import signal
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack

from django.core.management import CommandError

from samweb.server.child import Child

_TICK = 0.1
_RESTARTS_WHILE_STARTING = 2


class StoppedError(Exception):
    """A signal asked the supervisor to stop."""


class Supervisor(ExitStack):
    """Leaving its `with` block stops the children, the last started first."""

    def __init__(self) -> None:
        super().__init__()
        self._children: list[Child] = []
        self._stopping = False
        signal.signal(signal.SIGINT, self._stop)
        signal.signal(signal.SIGTERM, self._stop)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
            signal.signal(signal.SIGHUP, self._stop)

    def start(self, child: AbstractContextManager[Child]) -> None:
        self._children.append(self.enter_context(child))

    def wait_until(self, ready: Callable[[], bool]) -> None:
        """A child that keeps dying before the application is up will not get better."""
        while not ready():
            self._tick()
            for child in self._children:
                if child.restarts > _RESTARTS_WHILE_STARTING:
                    raise CommandError(f"The {child.name} does not start.")

    def run(self) -> None:
        while True:
            self._tick()

    def _tick(self) -> None:
        time.sleep(_TICK)
        if self._stopping:
            raise StoppedError
        for child in self._children:
            child.keep_alive()

    def _stop(self, *_: object) -> None:
        self._stopping = True
