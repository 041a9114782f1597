"""Keeping Python's garbage collector from making work on a large model superlinear."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that builds many lasting objects, which the collector would reread many times."""
    # A thread that finds it paused leaves it alone, or it might stay paused for good.
    if was_enabled := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
