"""Slowing down whoever guesses passwords."""

import ipaddress
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from samweb.accounts.models import LoginAttempt, User

_MINUTES = 15
# A stranger at one address must not lock a user out, nor one user a whole office.
_ALLOWANCE_FOR_MANY = 20


class ThrottledError(ValidationError):
    """Any form that checks a password shows this by itself, that of the admin site too."""

    def __init__(self) -> None:
        super().__init__(f"Too many attempts. Try again in {_MINUTES} minutes.", code="throttled")


class ThrottledBackend(ModelBackend):
    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **others: Any,
    ) -> User | None:
        count_attempt(request, username or "")
        user = super().authenticate(request, username, password, **others)
        if user:
            forgive(request, username or "")
        return user


def count_attempt(request: HttpRequest | None, name: str) -> None:
    """It counts before it is judged, so attempts made at once cannot slip past the limit."""
    attempts, limit = LoginAttempt.objects, settings.MAX_LOGIN_FAILURES
    attempts.filter(created__lt=timezone.now() - timedelta(minutes=_MINUTES)).delete()
    attempt = attempts.create(name_digest=_digest(name), address=_address(request))
    for_name = attempts.filter(name_digest=attempt.name_digest)
    from_address = attempts.filter(address=attempt.address)
    if (for_name & from_address).count() > limit or (
        max(for_name.count(), from_address.count()) > limit * _ALLOWANCE_FOR_MANY
    ):
        attempt.delete()
        raise ThrottledError


def forgive(request: HttpRequest | None, name: str) -> None:
    LoginAttempt.objects.filter(name_digest=_digest(name), address=_address(request)).delete()


def forgive_everywhere(name: str) -> None:
    LoginAttempt.objects.filter(name_digest=_digest(name)).delete()


def _digest(name: str) -> str:
    # People type their password into the name's field.
    return salted_hmac(__name__, name, algorithm="sha256").hexdigest()


def _address(request: HttpRequest | None) -> str:
    try:
        address = ipaddress.ip_address(request.META.get("REMOTE_ADDR", "") if request else "")
    except ValueError:
        return ""
    if isinstance(address, ipaddress.IPv6Address):
        # One subscriber holds a whole /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
    return str(address)
