"""Confirming an e-mail address.

Whoever reads an account's mail sees its reviews and can reset its password. So an address that a
user types is stored only when they bring back a link that was sent there.
"""

from datetime import timedelta

from django.core import signing
from django.http import HttpRequest
from django.urls import reverse

from samweb.accounts import mail, throttling
from samweb.accounts.authentication import caller
from samweb.accounts.models import User

_LIFETIME = timedelta(days=1)
_BODY = """\
The samweb account {name} asks to get its e-mail at this address.

If that is your account, confirm it here, within a day:
{link}

If it is not, ignore this message. Nothing of that account will be sent to you.
"""


def ask_to_confirm(request: HttpRequest, address: str) -> None:
    """Raises `ThrottledError` if the caller has asked too often."""
    user = caller(request)
    throttling.count_attempt(request, f"confirm {user.pk}")
    link = mail.link(reverse("address-confirm", args=[key_for(user, address)]))
    mail.send_to(address, "Confirm your address for samweb", _BODY.format(name=user, link=link))


def key_for(user: User, address: str) -> str:
    return _signer(user).sign_object(address)


def address_in(key: str, user: User) -> str | None:
    """None if the key is another user's, or is no longer good."""
    try:
        address: str = _signer(user).unsign_object(key, max_age=_LIFETIME)
    except signing.BadSignature:
        return None
    return address


def store(user: User, address: str) -> None:
    user.email = address
    user.save(update_fields=["email"])


def _signer(user: User) -> signing.TimestampSigner:
    """Its keys end when the user's address or password changes."""
    return signing.TimestampSigner(salt=f"{__name__} {user.pk} {user.email} {user.password}")
