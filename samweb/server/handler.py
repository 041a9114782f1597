"""Answering an HTTP request with a single trip to a thread."""

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIHandler
from django.http import HttpRequest, HttpResponseBase


class OneTripHandler(ASGIHandler):
    """Every view and middleware here is synchronous.

    Django's own handler passes between the event loop and a thread for each of them, which costs
    more than a short view does.
    """

    def load_middleware(self, is_async: bool = False) -> None:
        super().load_middleware(is_async=False)

    async def get_response_async(self, request: HttpRequest) -> HttpResponseBase:
        return await sync_to_async(self.get_response)(request)
