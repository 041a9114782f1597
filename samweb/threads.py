"""The threads on which a web process runs synchronous code."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import ParamSpec, TypeVar

from channels.db import DatabaseSyncToAsync

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# Each keeps its connection to the database, so a rush cannot use up PostgreSQL's connections.
_threads = ThreadPoolExecutor(16, "samweb")
_head_start = asyncio.Semaphore(2)
_HEAD_START_SECONDS = 0.05


async def in_thread(
    work: Callable[Arguments, Returned], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Returned:
    """Busy threads slow one another down, so more of them start only beside work that is long."""
    threaded = DatabaseSyncToAsync(work, thread_sensitive=False, executor=_threads)
    async with _head_start:
        running = asyncio.ensure_future(threaded(*args, **kwargs))
        await asyncio.wait([running], timeout=_HEAD_START_SECONDS)
    return await running
