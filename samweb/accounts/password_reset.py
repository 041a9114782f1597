"""Mailing a link with which to choose a new password."""

from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from samweb.accounts import mail

_BODY = """\
Someone asked to reset the password of your samweb account, {name}.

Choose a new one here, within an hour:
{link}

If that was not you, ignore this message. Your password stays as it is.
"""


def send_links(address: str) -> None:
    """One for each active account that has this address and a password."""
    for user in PasswordResetForm().get_users(address):
        key = [
            urlsafe_base64_encode(str(user.pk).encode()),
            default_token_generator.make_token(user),
        ]
        link = mail.link(reverse("password-reset-confirm", args=key))
        mail.send([user], "Reset your samweb password", _BODY.format(name=user, link=link))
