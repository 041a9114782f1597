"""Counts of the plans that workers made, kept in the broker so that all processes share them."""

from contextlib import suppress
from typing import cast

from redis import RedisError

from samweb import broker

BOUNDS = ("0.005", "0.02", "0.1", "0.5", "2", "10", "30", "+Inf")
"""Of the classes of plan time, in seconds."""
_KEY = "samweb:plans"


def count_plan(verdict: str, seconds: float) -> None:
    with suppress(RedisError), broker.client().pipeline() as changes:
        changes.hincrby(_KEY, verdict)
        changes.hincrbyfloat(_KEY, "seconds", seconds)
        for bound in BOUNDS:
            changes.hincrby(_KEY, bound, int(seconds <= float(bound)))
        changes.execute()


def read() -> dict[str, float]:
    """The plans of each verdict, those within each bound, and their total `seconds`."""
    stored = cast(dict[bytes, bytes], broker.client().hgetall(_KEY))
    return {name.decode(): float(value) for name, value in stored.items()}
