"""Answering an HTTP request with a single trip to a thread."""

import asyncio
import os
from functools import partial
from typing import IO, Any

from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler
from django.http import FileResponse, HttpResponseBase

from samweb.threads import in_thread


class OneTripHandler(ASGIHandler):
    """Every view and middleware here is synchronous.

    Django's own handler starts a thread and a database connection for each request, and passes
    between that thread and the event loop for each middleware. That costs more than a short view.
    """

    def load_middleware(self, is_async: bool = False) -> None:
        super().load_middleware(is_async=False)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        with body:
            response = await in_thread(self._respond, _with_length(scope, body), body)
        send = partial(_send_and_pause, send)
        if response.streaming:
            await self._stream(response, receive, send)
        else:
            await self.send_response(response, send)

    async def _stream(self, response: HttpResponseBase, receive: Any, send: Any) -> None:
        """Until the client hangs up, which is the only message that can follow the body."""
        try:
            async with asyncio.TaskGroup() as tasks:
                sending = tasks.create_task(self.send_response(response, send))
                hanging_up = tasks.create_task(receive())
                sending.add_done_callback(lambda _: hanging_up.cancel())
                hanging_up.add_done_callback(lambda _: sending.cancel())
        finally:
            await in_thread(response.close)

    def _respond(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        signals.request_started.send(type(self), scope=scope)
        request, refusal = self.create_request(scope, body)
        response = self.get_response(request) if request else refusal
        assert response is not None
        if isinstance(response, FileResponse):
            response.block_size = self.chunk_size
        if not response.streaming:
            response.close()
        return response


def _with_length(scope: Any, body: IO[bytes]) -> Any:
    """A body that came in chunks has no stated length, and Django would take it for empty."""
    length = body.seek(0, os.SEEK_END)
    body.seek(0)
    if not length or b"content-length" in dict(scope["headers"]):
        return scope
    return scope | {"headers": [*scope["headers"], (b"content-length", b"%d" % length)]}


async def _send_and_pause(send: Any, message: Any) -> None:
    """Lets the server notice a hang-up. Until it does, it logs a warning for each chunk."""
    await send(message)
    if message.get("more_body"):
        await asyncio.sleep(0)
