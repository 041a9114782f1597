"""The WebSocket routes."""

from typing import Any

from channels.routing import URLRouter
from channels.sessions import CookieMiddleware
from django.urls import path

from samweb.live.consumer import ProcessConsumer

_connect: Any = ProcessConsumer.as_asgi()
websocket_urlpatterns: list[Any] = [path("live/processes/<int:pk>/", _connect)]
_router = CookieMiddleware(URLRouter(websocket_urlpatterns))


async def application(scope: Any, receive: Any, send: Any) -> None:
    if any(route.resolve(scope["path"].removeprefix("/")) for route in websocket_urlpatterns):
        await _router(scope, receive, send)
    else:
        await send({"type": "websocket.close"})
