"""Plain-text e-mail. A worker sends it, so no request waits for the mail server."""

import logging
import smtplib
from collections.abc import Iterable
from functools import partial
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from kombu.exceptions import OperationalError

from samweb.accounts.models import User
from samweb.broker import CHORES
from samweb.celery import app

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


@app.task(name="samweb.deliver_mail", autoretry_for=(OSError,), retry_backoff=15, max_retries=8)
def deliver(address: str, subject: str, body: str) -> None:
    try:
        send_mail(subject, body, None, [address])
    except smtplib.SMTPRecipientsRefused as error:
        if all(code < 500 for code, _ in error.recipients.values()):
            raise
        logger.warning("The mail server refuses the address %s", address)


def _enqueue(address: str, subject: str, body: str) -> None:
    try:
        # A body may hold a link that resets a password, which must stay out of logs.
        options: dict[str, Any] = {"argsrepr": repr((address,))}
        deliver.apply_async((address, subject, body), queue=CHORES, **options)
    except OperationalError as error:
        logger.warning("No mail goes to %s, because the broker is down: %s", address, error)


def _one_line(subject: str) -> str:
    printable = "".join(each if each.isprintable() else " " for each in subject)
    return " ".join(printable.split())[:_LONGEST_SUBJECT]
