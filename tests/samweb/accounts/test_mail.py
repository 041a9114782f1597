"""tests/browser/test_people.py has a real worker send mail."""

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import transaction

from samweb import environment
from samweb.accounts import mail
from samweb.accounts.models import User
from tests.mailbox import Mailbox

READER = User(username="reader", email="reader@example.org")


@pytest.fixture
def delivered(db, settings, monkeypatch, django_capture_on_commit_callbacks):
    """Runs an action, and gives what an SMTP server received once that was committed."""
    monkeypatch.setattr(mail.deliver, "apply_async", lambda message, **_: mail.deliver(*message))
    settings.SENDS_MAIL = True
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"

    def run(action):
        with Mailbox() as mailbox, django_capture_on_commit_callbacks(execute=True):
            settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", mailbox.port
            action()
        return mailbox.messages

    return run


def test_a_subject_cannot_add_a_header(delivered):
    subject, body = "Prüfung\r\nBcc: x@example.org\u2028\0", '=<b>"Größe"</b>\n.\nEnd'
    [(recipients, message)] = delivered(lambda: mail.send([READER], subject, body))
    assert (recipients, message["Bcc"]) == ([READER.email], None)
    assert message["Subject"] == "Prüfung Bcc: x@example.org"
    assert message.get_content_type() == "text/plain"
    assert message.get_content().splitlines() == body.splitlines()


def test_each_active_user_gets_one_message_of_their_own(delivered):
    others = [User(email="z@example.org"), User(), User(email="gone@example.org", is_active=False)]
    messages = delivered(lambda: mail.send([READER, READER, *others], "Subject", "Body"))
    assert [message["To"] for _, message in messages] == [READER.email, "z@example.org"]


def test_nothing_is_sent_for_a_change_that_is_rolled_back(delivered):
    @transaction.atomic
    def change():
        mail.send([READER], "Subject", "Body")
        transaction.set_rollback(True)

    assert delivered(change) == []


def test_nothing_is_sent_unless_mail_is_configured(delivered, settings):
    settings.SENDS_MAIL = False
    assert delivered(lambda: mail.send([READER], "Subject", "Body")) == []


def test_a_broker_that_is_down_does_not_fail_the_request(
    db, settings, caplog, django_capture_on_commit_callbacks
):
    settings.SENDS_MAIL = True
    with django_capture_on_commit_callbacks(execute=True):
        mail.send([READER], "Subject", "Body")
    assert "No mail goes to reader@example.org" in caplog.text


def test_the_mail_server_is_read_from_its_address(monkeypatch):
    monkeypatch.setenv("SAMWEB_EMAIL_URL", "smtp+tls://a%40b:p%2Fw@mail.invalid")
    for missing in ("SAMWEB_URL", "SAMWEB_EMAIL_FROM"):
        with pytest.raises(ImproperlyConfigured, match=f"{missing} must be set too"):
            environment.mail_server()
        monkeypatch.setenv(missing, "given")
    assert environment.mail_server() == ("smtp+tls", "mail.invalid", 587, "a@b", "p/w", "given")


@pytest.mark.parametrize("url", ["mail.invalid", "http://a", "smtp://", "smtp://u:secret@a:b"])
def test_a_bad_mail_server_is_refused_without_quoting_its_password(monkeypatch, url):
    monkeypatch.setenv("SAMWEB_EMAIL_URL", url)
    with pytest.raises(ImproperlyConfigured, match="must be smtp://") as refusal:
        environment.mail_server()
    assert "secret" not in str(refusal.value)
