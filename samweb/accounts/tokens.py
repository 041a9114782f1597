"""Issuing and recognizing API tokens."""

import hashlib
import secrets

from samweb.accounts.models import ApiToken, User


def issue_token(user: User) -> str:
    """A new token. It cannot be shown again."""
    key = secrets.token_hex(20)
    ApiToken.objects.create(user=user, digest=_digest(key))
    return key


def find_token(key: str) -> ApiToken | None:
    tokens = ApiToken.objects.select_related("user")
    return tokens.filter(digest=_digest(key), user__is_active=True).first()


def _digest(key: str) -> str:
    # A random key cannot be guessed from a list, so it needs neither salt nor a slow hash.
    return hashlib.sha256(key.encode()).hexdigest()
