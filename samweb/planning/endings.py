"""Telling the web processes that a job has ended, so that none has to keep asking the database.

This is a hint. A waiter that cannot listen, as when the broker is down, asks once a second.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import cache

from django.conf import settings
from redis import RedisError
from redis.asyncio import Redis

from samweb import broker

LONGEST_WAIT = 10


def announce(job_id: int) -> None:
    """In a stream, which keeps the news for a waiter that is only about to listen."""
    with suppress(RedisError), broker.client().pipeline() as changes:
        changes.xadd(_stream(job_id), {"ended": 1})
        changes.expire(_stream(job_id), LONGEST_WAIT)
        changes.execute()


async def wait(job_id: int, seconds: int, has_ended: Callable[[], Awaitable[bool]]) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds + 0.5):
            while not await _listen(job_id, seconds) and not await has_ended():
                pass


async def _listen(job_id: int, seconds: int) -> bool:
    """False, after a pause, if the broker or a connection to it is lacking."""
    try:
        await _listener().xread({_stream(job_id): 0}, block=1000 * seconds)
    except (RedisError, OSError):
        await asyncio.sleep(1)
        return False
    return True


def _stream(job_id: int) -> str:
    return f"samweb:ended:{job_id}"


@cache
def _listener() -> Redis:
    """Each waiter takes a connection, and a process may often open only 1,024 files."""
    listener: Redis = Redis.from_url(settings.REDIS_URL, socket_timeout=None, max_connections=200)
    return listener
