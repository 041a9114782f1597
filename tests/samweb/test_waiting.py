"""`Prefer: wait` when the broker or the client goes away."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from django.http import StreamingHttpResponse
from django.test import override_settings
from django.urls import path

from samweb.planning import endings
from samweb.server.handler import OneTripHandler


async def never():
    yield await asyncio.Future()


urlpatterns = [path("never/", lambda _: StreamingHttpResponse(never()))]


def run(coroutine):
    # Playwright may have left an event loop running in this thread.
    with ThreadPoolExecutor() as pool:
        pool.submit(asyncio.run, asyncio.wait_for(coroutine, 30)).result()


def test_without_a_broker_a_waiter_asks_whether_the_job_has_ended(settings, tmp_path):
    settings.REDIS_URL = f"unix://{tmp_path}/absent"
    answers = [True]

    async def has_ended():
        return answers.pop()

    endings._listener.cache_clear()
    run(endings.wait(1, 600, has_ended))
    endings._listener.cache_clear()
    assert not answers


@override_settings(ROOT_URLCONF=__name__, MIDDLEWARE=[])
def test_an_answer_is_given_up_when_its_client_hangs_up(db):
    scope = {"type": "http", "method": "GET", "path": "/never/", "headers": []}
    received, sent = asyncio.Queue(), []
    received.put_nowait({"type": "http.request"})

    async def send(message):
        sent.append(message["status"])
        received.put_nowait({"type": "http.disconnect"})

    run(OneTripHandler()(scope, received.get, send))
    assert sent == [200]
