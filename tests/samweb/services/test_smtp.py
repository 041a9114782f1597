"""Delivering to a mail server that refuses for now, or for good."""

import pytest
from celery.exceptions import Retry
from redis import Redis

from samweb import broker
from samweb.accounts import mail, smtp
from tests.mailbox import Mailbox
from tests.samweb.test_settings import settings_from

MESSAGE = ("reader@example.org", "Subject", "Body")


class MoodyMailbox(Mailbox):
    """`replies` has its reply to a command, where that is not the usual one."""

    def __init__(self):
        super().__init__()
        self.replies, self.greetings = {}, []

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        self.greetings.append(session.host_name)
        envelope.mail_from = address
        return self.replies.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        envelope.rcpt_tos.append(address)
        return self.replies.get("RCPT", "250 OK")

    async def handle_DATA(self, *details):  # noqa: N802
        return self.replies.get("DATA") or await super().handle_DATA(*details)


@pytest.fixture
def mailbox(settings, tmp_path):
    with MoodyMailbox() as server:
        given = settings_from(
            tmp_path,
            SAMWEB_URL="https://samweb.example.org",
            SAMWEB_EMAIL_URL=f"smtp://127.0.0.1:{server.port}",
            SAMWEB_EMAIL_FROM="samweb@example.org",
        )
        for name in ("SITE_URL", "EMAIL_BACKEND", "EMAIL_HOST", "EMAIL_PORT"):
            setattr(settings, name, given[name])
        yield server


@pytest.fixture
def attempt(monkeypatch):
    """Runs the task as a worker does, and gives the seconds until the next try, if there is one."""
    monkeypatch.setattr(mail.deliver, "apply_async", lambda *_, **__: None)

    def run(retries=0, task="one"):
        mail.deliver.push_request(id=task, args=MESSAGE, retries=retries, called_directly=False)
        try:
            return mail.deliver.run(*MESSAGE)
        except Retry as retry:
            return retry.when
        finally:
            mail.deliver.pop_request()

    return run


def test_neither_the_greeting_nor_the_message_names_the_machine(mailbox, attempt):
    attempt()
    assert mailbox.greetings == ["samweb.example.org"]
    assert mailbox.messages[0][1]["Message-ID"] == "<one@samweb.example.org>"


@pytest.mark.parametrize(
    ("site", "name"),
    [("10.1.2.3:80", "[10.1.2.3]"), ("[::1]", "[IPv6:::1]"), ("samweb", "example.org")],
)
def test_a_site_without_a_full_name_still_greets_by_the_rules(settings, site, name):
    settings.SITE_URL, settings.DEFAULT_FROM_EMAIL = f"http://{site}", "Sam <sam@example.org>"
    assert smtp.own_name() == name


@pytest.mark.parametrize("command", ["MAIL", "RCPT", "DATA"])
def test_only_a_passing_refusal_is_tried_again_and_for_days(mailbox, attempt, caplog, command):
    mailbox.replies[command] = "451 Later"
    assert attempt() == 15
    assert attempt(retries=1500) == 190
    assert attempt(retries=1900) is None
    mailbox.replies[command] = "550 Never"
    assert attempt() is None
    assert "Never" in caplog.text


@pytest.mark.parametrize("cutoff", ["0.01", "30", "600"])
def test_no_pause_outlasts_the_brokers_patience(settings, tmp_path, cutoff):
    given = settings_from(tmp_path, SAMWEB_WEAK_CUTOFF=cutoff)["CELERY_BROKER_TRANSPORT_OPTIONS"]
    settings.CELERY_BROKER_TRANSPORT_OPTIONS = given
    assert max(map(mail.pause, range(9999))) < given["visibility_timeout"] / 2


def test_a_task_that_is_handed_out_twice_is_sent_once(mailbox, attempt, redis, monkeypatch):
    monkeypatch.setattr(broker, "client", lambda: Redis.from_url(redis.url))
    for task in ("one", "one", "two"):
        attempt(task=task)
    assert len(mailbox.messages) == 2
