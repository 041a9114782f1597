"""One editor's live connection. Presence is stored nowhere: connections tell each other."""

import asyncio
import json
import secrets
from contextlib import suppress
from typing import Any

from channels.generic.websocket import AsyncJsonWebsocketConsumer
from django.conf import settings
from redis import RedisError

from samweb.live import events
from samweb.live.admission import Admission, admit, is_same_origin
from samweb.threads import in_thread

NOT_ALLOWED = 4403
MALFORMED = 4400
_PULSE_SECONDS = 5
_MOST_SELECTED = 200
_LONGEST_MESSAGE = 64_000


class ProcessConsumer(AsyncJsonWebsocketConsumer):
    _pulse: asyncio.Task[None] | None = None
    _open = False

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        except RedisError:
            # The editor tries again, and fetches the process each time.
            with suppress(RuntimeError):
                await send({"type": "websocket.close"})
        finally:
            if self._pulse:
                self._pulse.cancel()

    async def connect(self) -> None:
        self._process: int = self.scope["url_route"]["kwargs"]["pk"]
        self._session: str = self.scope["cookies"].get(settings.SESSION_COOKIE_NAME, "")
        admission = is_same_origin(dict(self.scope["headers"])) and await self._admit()
        if not admission:
            await self.close()
            return
        user = admission.user
        self._peer = {"id": secrets.token_hex(8), "user": user.username, "selection": []}
        self._room = events.process_group(self._process)
        # Channels leaves these groups when the connection ends.
        self.groups = [self._room, events.user_group(user.pk), events.session_group(self._session)]
        for group in self.groups:
            await self.channel_layer.group_add(group, self.channel_name)
        await self.accept()
        self._open = True
        await self.recheck()
        await self._announce(greeting=True)
        self._pulse = asyncio.create_task(self._keep_checking())

    async def disconnect(self, code: int) -> None:
        await self._leave()

    async def receive(
        self, text_data: str | None = None, bytes_data: bytes | None = None, **kwargs: Any
    ) -> None:
        selection = _selection_in(text_data or "")
        if selection is None:
            await self._end(MALFORMED)
        elif self._open:
            self._peer["selection"] = selection
            await self._announce()

    async def recheck(self, message: dict[str, Any] | None = None) -> None:
        if admission := await self._admit():
            await self._tell("state", admission.state)
        else:
            await self._end(NOT_ALLOWED)

    async def relay(self, message: dict[str, Any]) -> None:
        await self._tell(message["name"], message["data"])

    async def presence(self, message: dict[str, Any]) -> None:
        if message["peer"]["id"] != self._peer["id"]:
            await self._tell("present", message["peer"])
            if message["greeting"]:
                await self._announce()

    async def _keep_checking(self) -> None:
        """The broker may lose a message, and a login expires without one."""
        try:
            while self._open:
                await asyncio.sleep(_PULSE_SECONDS)
                await self.recheck()
                await self._announce()
        except Exception:
            await self.close()
            raise

    async def _admit(self) -> Admission | None:
        return await in_thread(admit, self._session, self._process)

    async def _announce(self, greeting: bool = False) -> None:
        if self._open:
            message = {"type": "presence", "peer": self._peer, "greeting": greeting}
            await events.send(self._room, message)

    async def _tell(self, name: str, data: Any) -> None:
        if self._open:
            await self.send_json({"event": name, "data": data})

    async def _end(self, code: int) -> None:
        if await self._leave():
            await self.close(code)

    async def _leave(self) -> bool:
        was_open, self._open = self._open, False
        if was_open:
            data = {"id": self._peer["id"]}
            await events.send(self._room, {"type": "relay", "name": "absent", "data": data})
        return was_open


def _selection_in(text: str) -> list[str] | None:
    if len(text) > _LONGEST_MESSAGE:
        return None
    try:
        selection = json.loads(text)["selection"]
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    if isinstance(selection, list) and all(
        isinstance(each, str) and each.isprintable() for each in selection
    ):
        return selection[:_MOST_SELECTED]
    return None
