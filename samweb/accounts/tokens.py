"""Issuing and recognizing API tokens."""

import hashlib
import secrets
from datetime import timedelta

from django.utils import timezone

from samweb.accounts.models import ApiToken, User

# Noting every use would turn each request into a write.
_NOTE_USE_EVERY = timedelta(hours=1)


def issue_token(user: User, name: str = "Command line") -> str:
    """A new token. It cannot be shown again."""
    key = new_key()
    ApiToken.objects.create(user=user, name=name, digest=digest(key))
    return key


def use_token(key: str) -> ApiToken | None:
    tokens = ApiToken.objects.filter(digest=digest(key))
    token = tokens.select_related("user").filter(user__is_active=True).first()
    now = timezone.now()
    if token and (token.last_used is None or token.last_used < now - _NOTE_USE_EVERY):
        tokens.update(last_used=now)
    return token


def new_key() -> str:
    return secrets.token_hex(20)


def digest(key: str) -> str:
    # A random key cannot be guessed from a list, so it needs neither salt nor a slow hash.
    return hashlib.sha256(key.encode()).hexdigest()
