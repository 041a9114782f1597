"""Sending requests at the same moment."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier


def at_once(*requests):
    """Calls each in a thread of its own, and gives the status codes in the same order."""
    start = Barrier(len(requests))

    def send(request):
        start.wait()
        return request().status_code

    with ThreadPoolExecutor(len(requests)) as pool:
        return list(pool.map(send, requests))
