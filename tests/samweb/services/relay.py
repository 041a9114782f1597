"""A TCP proxy on loopback that can end TLS, and can go silent as a lost server does."""

import asyncio
import threading
from contextlib import suppress


class Relay:
    """Serves inside a `with` block. `target` is a port on loopback, or a Unix socket's path."""

    def __init__(self, target, tls=None):
        self.accepted = 0
        self._silent_up_to = 0
        self._target, self._tls = target, tls
        self._listening = threading.Event()
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve()))

    def __enter__(self):
        self._thread.start()
        self._listening.wait()
        return self

    def __exit__(self, *_):
        self._loop.call_soon_threadsafe(self._over.set)
        self._thread.join()

    def fail_over(self):
        """Today's connections stay open and pass on nothing, not even their end. New ones work."""
        self._silent_up_to = self.accepted

    def freeze(self):
        """New connections are silent too."""
        self._silent_up_to = float("inf")

    async def _serve(self):
        self._loop, self._over = asyncio.get_running_loop(), asyncio.Event()
        server = await asyncio.start_server(self._relay, "127.0.0.1", 0, ssl=self._tls)
        self.port = server.sockets[0].getsockname()[1]
        self._listening.set()
        await self._over.wait()
        server.close()

    async def _relay(self, from_client, to_client):
        number = self.accepted = self.accepted + 1
        if isinstance(self._target, int):
            from_server, to_server = await asyncio.open_connection("127.0.0.1", self._target)
        else:
            from_server, to_server = await asyncio.open_unix_connection(self._target)
        with suppress(asyncio.CancelledError):
            await asyncio.gather(
                self._copy(number, from_client, to_server),
                self._copy(number, from_server, to_client),
            )

    async def _copy(self, number, reader, writer):
        try:
            with suppress(OSError):
                while (data := await reader.read(65536)) and number > self._silent_up_to:
                    writer.write(data)
            if number <= self._silent_up_to:
                await self._over.wait()
        finally:
            writer.close()
