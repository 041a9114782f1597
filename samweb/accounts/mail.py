"""Plain-text e-mail. A worker sends it, so no request waits for the mail server."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from functools import partial
from typing import Any

from celery import Task
from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from kombu.exceptions import OperationalError
from redis import RedisError

from samweb import broker
from samweb.accounts import smtp
from samweb.accounts.models import User
from samweb.celery import app

PATIENCE = timedelta(days=4)
"""For how long a message is tried, as RFC 5321 advises."""
_LONGEST_SUBJECT = 200

logger = logging.getLogger(__name__)


def send(users: Iterable[User], subject: str, body: str) -> None:
    """Each active user with an address gets a message of their own, if the transaction commits."""
    for address in sorted({user.email for user in users if user.is_active and user.email}):
        send_to(address, subject, body)


def send_to(address: str, subject: str, body: str) -> None:
    if settings.SENDS_MAIL:
        transaction.on_commit(partial(_enqueue, address, _one_line(subject), body))


def link(path: str) -> str:
    """A page's full address. It never comes from a request, whose Host header may lie."""
    return f"{settings.SITE_URL}{path}"


@app.task(name="samweb.deliver_mail", bind=True, max_retries=None)
def deliver(task: "Task[[str, str, str], None]", address: str, subject: str, body: str) -> None:
    """The broker may hand out a task twice, so it is also told which ones are done."""
    key, retries = f"samweb:mailed:{task.request.id}", task.request.retries
    with suppress(RedisError):
        if broker.client().exists(key):
            return
    headers = {"Message-ID": f"<{task.request.id}@{smtp.own_name()}>"}
    try:
        EmailMessage(subject, body, to=[address], headers=headers).send()
    except OSError as error:
        if smtp.is_permanent(error) or sum(map(pause, range(retries))) > PATIENCE.total_seconds():
            logger.warning("The mail to %s is given up: %r", address, error)
            return
        if not retries:
            logger.warning("The mail to %s will be tried again: %r", address, error)
        raise task.retry(countdown=pause(retries), **_options(address)) from error
    with suppress(RedisError):
        broker.client().set(key, 1, ex=PATIENCE)


def pause(retries: int) -> float:
    """Seconds until the next try. The broker takes a task that waits much longer for lost."""
    lost_after: float = settings.CELERY_BROKER_TRANSPORT_OPTIONS["visibility_timeout"]
    return min(15.0 * (1 + retries), lost_after / 4)


def _options(address: str) -> dict[str, Any]:
    """A body may hold a link that resets a password, which must stay out of logs."""
    return {"queue": broker.CHORES, "argsrepr": repr((address,))}


def _enqueue(address: str, subject: str, body: str) -> None:
    try:
        deliver.apply_async((address, subject, body), **_options(address))
    except OperationalError as error:
        logger.warning("No mail goes to %s, because the broker is down: %s", address, error)


def _one_line(subject: str) -> str:
    printable = "".join(each if each.isprintable() else " " for each in subject)
    return " ".join(printable.split())[:_LONGEST_SUBJECT]
