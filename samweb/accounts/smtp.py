"""Speaking to the mail server."""

import ipaddress
import smtplib
from email.utils import parseaddr
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail.backends import smtp
from django.utils.encoding import punycode

_SECONDS_TO_ACCEPT = 60
"""A server may scan a message before it answers. Hanging up meanwhile would send it twice."""


class EmailBackend(smtp.EmailBackend):
    """Greets with the site's name. Django's own greets with the machine's, or the container's."""

    @property
    def connection_class(self) -> Any:
        connect = super().connection_class
        return lambda *place, **options: connect(*place, **options | {"local_hostname": own_name()})

    def open(self) -> bool | None:
        opened = super().open()
        if self.connection and self.connection.sock:
            self.connection.sock.settimeout(_SECONDS_TO_ACCEPT)
        return opened


def own_name() -> str:
    """A full domain name or an address in brackets, as RFC 5321 demands of a greeting."""
    host = urlsplit(settings.SITE_URL).hostname or ""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        senders_domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
        return punycode(host if "." in host else senders_domain)
    return f"[IPv6:{address}]" if address.version == 6 else f"[{address}]"


def is_permanent(error: OSError) -> bool:
    """Whether the same message would be refused again: a reply of 5xx, not 4xx or none."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code >= 500
    return isinstance(error, smtplib.SMTPNotSupportedError)
