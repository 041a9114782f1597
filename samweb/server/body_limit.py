"""Refusing a request that is too large before Django, which spools any body to disk, sees it."""

import asyncio
import json
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

from django.conf import settings

from planner.errors import InputError
from planner.limits import MEGABYTE
from samweb.sizes import too_large

Message: TypeAlias = Mapping[str, Any]
Receive: TypeAlias = Callable[[], Awaitable[Message]]
Send: TypeAlias = Callable[[Message], Awaitable[None]]

_DRAIN_SECONDS = 5
_MODEL_UPLOADS = ("/api/v1/models/", "/api/v1/imports/", "/models/import/")
_BPMN_UPLOADS = ("/api/v1/processes/", "/processes/")


@dataclass(frozen=True)
class BodyLimit:
    """ASGI middleware. It leaves room for a body's wrapping; the readers hold the exact limits."""

    application: Callable[..., Awaitable[None]]

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        allowed, refusal = _allowance(scope["path"])
        if int(dict(scope["headers"]).get(b"content-length", 0)) > allowed:
            await _refuse(scope["path"], refusal, receive, send)
            return

        async def receive_counted() -> Message:
            nonlocal allowed
            message = await receive()
            allowed -= len(message.get("body", b""))
            return message if allowed >= 0 else {"type": "http.disconnect"}

        await self.application(scope, receive_counted, send)
        if allowed < 0:
            await _refuse(scope["path"], refusal, receive, send)


def _allowance(path: str) -> tuple[int, InputError]:
    limits = settings.LIMITS
    if path in _MODEL_UPLOADS:
        return limits.model_bytes + MEGABYTE, too_large("The model upload", limits.model_bytes)
    if path.startswith("/api/v1/drafts/"):
        return (most := settings.DATA_UPLOAD_MAX_MEMORY_SIZE), too_large("The edit", most)
    if path.startswith(_BPMN_UPLOADS):
        return settings.DATA_UPLOAD_MAX_MEMORY_SIZE, too_large("The BPMN file", limits.bpmn_bytes)
    return 2 * MEGABYTE, too_large("The request", 2 * MEGABYTE)


async def _refuse(path: str, refusal: InputError, receive: Receive, send: Send) -> None:
    if path.startswith("/api/"):
        kind, body = b"application/json", json.dumps({"detail": f"{refusal}."}).encode()
    else:
        kind, body = b"text/plain", f"{refusal}. Go back and choose a smaller file.".encode()
    headers = [(b"content-type", kind), (b"content-length", b"%d" % len(body))]
    await send({"type": "http.response.start", "status": 413, "headers": headers})
    await send({"type": "http.response.body", "body": body, "more_body": True})
    # Most clients read no answer until they have sent everything.
    with suppress(TimeoutError):
        async with asyncio.timeout(_DRAIN_SECONDS):
            while (await receive()).get("more_body"):
                pass
    await send({"type": "http.response.body"})
