"""A supervised process."""

import logging
import os
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NoReturn

_SECONDS_BETWEEN_STARTS = 2

logger = logging.getLogger(__name__)


@dataclass
class Child:
    """Runs while its `with` block does, in a process group of its own.

    A guard in that group kills the group when its pipe from this process closes. So neither the
    child nor the child's children outlive this process, even if that ends by SIGKILL.
    """

    name: str
    command: Sequence[str]
    environment: Mapping[str, str] | None = None
    sockets: Sequence[int] = ()
    quiet: bool = False
    seconds_to_stop: float = 3
    restarts: int = field(default=0, init=False)

    def __enter__(self) -> "Child":
        self._start()
        return self

    def __exit__(self, *_: object) -> None:
        self._process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(self.seconds_to_stop)
        self._kill_group()

    def replace_this_process(self) -> NoReturn:
        """For when something else supervises, such as a container engine."""
        for descriptor in self.sockets:
            os.set_inheritable(descriptor, True)
        os.execve(self.command[0], list(self.command), self.environment or os.environ)

    def keep_alive(self) -> None:
        status = self._process.poll()
        if status is not None and time.monotonic() > self._started + _SECONDS_BETWEEN_STARTS:
            logger.warning("The %s ended with status %s. Starting it again.", self.name, status)
            self._kill_group()
            self.restarts += 1
            self._start()

    def _start(self) -> None:
        self._started = time.monotonic()
        self._guard = subprocess.Popen(
            ["/bin/sh", "-c", "read _; kill -s KILL 0"], stdin=subprocess.PIPE, process_group=0
        )
        self._process = subprocess.Popen(
            self.command,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL if self.quiet else None,
            pass_fds=self.sockets,
            process_group=self._guard.pid,
        )

    def _kill_group(self) -> None:
        self._guard.communicate()
        self._process.kill()
        self._process.wait()
