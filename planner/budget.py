"""Cut-offs and cancellation."""

from collections.abc import Callable
from time import perf_counter
from typing import Literal, TypeAlias

Watch: TypeAlias = Callable[[str], None]
"""Called with the current phase while work goes on. To cancel the work, raise from it."""

WATCH_INTERVAL = 0.05


class CutOff(Exception):  # noqa: N818
    """A search gave up. It has proved nothing."""

    def __init__(self, resource: Literal["time", "memory"]) -> None:
        super().__init__(resource)
        self.resource = resource


class TooLarge(CutOff):
    """A process is past a fixed limit, such as "20,000 flow nodes". Its text is fit to show."""

    def __init__(self, limit: str) -> None:
        super().__init__("memory")
        self.limit = limit

    def __str__(self) -> str:
        return f"The process is larger than the limit of {self.limit}."


class Pulse:
    """Calls a watch at a steady rate, however many short budgets share it."""

    def __init__(self, watch: Watch | None) -> None:
        self._watch = watch
        self.due = perf_counter() + WATCH_INTERVAL

    def beat(self, phase: str) -> None:
        if self._watch:
            self._watch(phase)
        self.due = perf_counter() + WATCH_INTERVAL


class Budget:
    """The time left for one phase of the work. Every long loop calls `check`."""

    def __init__(self, seconds: float, phase: str = "", pulse: Pulse | None = None) -> None:
        self._deadline = perf_counter() + seconds
        self._phase = phase
        self._pulse = pulse or Pulse(None)

    @property
    def remaining(self) -> float:
        return max(self._deadline - perf_counter(), 0)

    def check(self) -> None:
        now = perf_counter()
        if now >= self._pulse.due:
            self._pulse.beat(self._phase)
        if now >= self._deadline:
            raise CutOff("time")

    def at_most(self, seconds: float) -> "Budget":
        return Budget(min(seconds, self.remaining), self._phase, self._pulse)

    def for_phase(self, phase: str) -> "Budget":
        return Budget(self.remaining, phase, self._pulse)
