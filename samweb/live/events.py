"""Messages to the live connections of every web process. Each is sent on commit."""

import asyncio
import hashlib
import logging
from collections.abc import Mapping
from typing import Any

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction
from redis import RedisError

_log = logging.getLogger(__name__)
_SECONDS_TO_SEND = 2


def push(process_id: int, name: str, data: Mapping[str, Any] | None = None) -> None:
    """The editors of a process fire `live.NAME` with this JSON, which its viewers see too.

    Editors that are not connected miss it, so each fetches anew on `live.connected`.
    """
    _on_commit(process_group(process_id), {"type": "relay", "name": name, "data": data or {}})


def recheck(group: str) -> None:
    """Makes these connections look up their access and their process's state at once."""
    _on_commit(group, {"type": "recheck"})


def process_group(process_id: int) -> str:
    return f"process.{process_id}"


def user_group(user_id: int) -> str:
    return f"user.{user_id}"


def session_group(session_key: str) -> str:
    return f"session.{hashlib.sha256(session_key.encode()).hexdigest()}"


async def send(group: str, message: dict[str, Any]) -> None:
    """Saving must go on without a broker. Connections look for what they missed by themselves."""
    layer = get_channel_layer()
    try:
        async with asyncio.timeout(_SECONDS_TO_SEND):
            if layer:
                await layer.group_send(group, message)
    except (RedisError, OSError) as error:
        _log.info("A live message was not sent: %s", error)


def _on_commit(group: str, message: dict[str, Any]) -> None:
    transaction.on_commit(lambda: async_to_sync(send)(group, message), robust=True)
