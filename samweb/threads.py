"""The threads on which a web process runs synchronous code."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import ParamSpec, TypeVar

from channels.db import DatabaseSyncToAsync

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# Each keeps its connection to the database, so a rush cannot use up PostgreSQL's connections.
_threads = ThreadPoolExecutor(16, "samweb")


async def in_thread(
    work: Callable[Arguments, Returned], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Returned:
    return await DatabaseSyncToAsync(work, thread_sensitive=False, executor=_threads)(
        *args, **kwargs
    )
