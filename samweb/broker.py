"""The broker's queues, and the workers that serve them."""

from contextlib import suppress
from functools import cache

from django.conf import settings
from django.db.models import TextChoices
from kombu.exceptions import OperationalError
from redis import ConnectionError as RedisConnectionError
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from samweb.celery import app

CHORES = "chores"
"""For mail and cleaning up. Workers of long jobs take turns between it and their own queue."""
_SECONDS_TO_ANSWER = 2.0


class Queue(TextChoices):
    """Each has workers of its own, whose names start with the queue's."""

    QUICK = "quick"
    LONG = "long"


@cache
def client() -> Redis:
    """It tries once more after a broken connection, but does not wait twice for a silent one."""
    return Redis.from_url(
        settings.REDIS_URL,
        socket_timeout=settings.REDIS_TIMEOUT,
        socket_connect_timeout=settings.REDIS_TIMEOUT,
        retry=Retry(NoBackoff(), 1, (RedisConnectionError,)),
    )


def answers() -> bool:
    with suppress(RedisError):
        return bool(client().ping())
    return False


def worker_answers(queue: str, host: str = "*") -> bool:
    with suppress(OperationalError, RedisError), app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)
        replies = app.control.ping(
            connection=connection,
            pattern=f"{queue}-*@{host}",
            matcher="glob",
            timeout=_SECONDS_TO_ANSWER,
            limit=1,
        )
        return bool(replies)
    return False
