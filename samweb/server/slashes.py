"""Redirecting an address that lacks its last slash."""

from django.http import HttpResponsePermanentRedirect
from django.middleware.common import CommonMiddleware


class _SameRequestRedirect(HttpResponsePermanentRedirect):
    status_code = 308


class AppendSlash(CommonMiddleware):
    """After Django's 301, clients send a GET instead, so a change would only seem to succeed."""

    response_redirect_class = _SameRequestRedirect
