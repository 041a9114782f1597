"""Single sign-on by OpenID Connect.

A person is known by the provider's issuer and subject alone. Names and addresses can be chosen
freely at many providers, so they never lead to an account that exists.
"""

import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth
from django.conf import settings
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from joserfc.errors import JoseError
from requests import RequestException

from planner.errors import InputError
from samweb.accounts import audit, invitations, mail
from samweb.accounts.models import Identity, Invitation, User
from samweb.environment import IdentityProvider

Claims = Mapping[str, Any]

logger = logging.getLogger(__name__)


def provider() -> IdentityProvider:
    configured: IdentityProvider | None = settings.IDENTITY_PROVIDER
    if configured is None:
        raise Http404
    return configured


def send_to_provider(request: HttpRequest) -> HttpResponse:
    way_back = request.build_absolute_uri(mail.link(reverse("sso-callback")))
    with _client() as client:
        response: HttpResponse = client.authorize_redirect(request, way_back)
    return response


def verified_claims(request: HttpRequest) -> Claims:
    """Authlib checks the state, the nonce, and the ID token's signature and age."""
    expected = {
        "iss": {
            "essential": True,
            "values": [provider().issuer.rstrip("/") + end for end in ("", "/")],
        },
        "aud": {"essential": True, "values": [provider().client_id]},
    }
    with _client() as client:
        token = client.authorize_access_token(request, claims_options=expected)
        if "id_token" not in token:
            raise AuthlibBaseError("the answer has no ID token")
    claims: Claims = token["userinfo"]
    return claims


def user_for(claims: Claims, invitation: Invitation | None) -> User:
    """A stranger gets an account by an invitation for newcomers, or if anyone may have one."""
    if identity := Identity.objects.filter(**_key(claims)).first():
        if not identity.user.is_active:
            raise InputError("Your account is deactivated. Ask your administrator.")
        return identity.user
    if not (provider().signs_up or (invitation and invitations.admits_newcomers(invitation))):
        raise InputError(
            "No account here is connected to yours. Ask your administrator for an invitation, or "
            "log in with your password and connect the two on your account page."
        )
    return _sign_up(claims, invitation)


@transaction.atomic
def connect(user: User, claims: Claims) -> None:
    identity, is_new = Identity.objects.get_or_create(**_key(claims), defaults={"user": user})
    if identity.user != user:
        raise InputError("That login already belongs to another account here.")
    if is_new:
        audit.record(user, "account", f"Connected the account to {provider().name}.")


@transaction.atomic
def disconnect(user: User) -> None:
    if not user.has_usable_password():
        raise InputError("You have no password, so you could not log in again.")
    if user.identities.all().delete()[0]:
        audit.record(user, "account", f"Disconnected the account from {provider().name}.")


def is_connected(user: User) -> bool:
    return user.identities.filter(issuer=provider().issuer.rstrip("/")).exists()


@transaction.atomic
def _sign_up(claims: Claims, invitation: Invitation | None) -> User:
    address = claims.get("email") if claims.get("email_verified") is True else None
    user = User.objects.create_user(_free_name(claims), address)
    connect(user, claims)
    if invitation:
        invitations.accept(invitation, user)
    return user


def _free_name(claims: Claims) -> str:
    wish = str(claims.get("preferred_username") or claims.get("email") or "").partition("@")[0]
    stem = re.sub(r"[^\w.+-]+", "-", User.normalize_username(wish)).strip("-.")[:100] or "user"
    names = (f"{stem}{number if number > 1 else ''}" for number in count(1))
    return next(name for name in names if not User.objects.filter(username__iexact=name).exists())


def _key(claims: Claims) -> dict[str, str]:
    return {"issuer": provider().issuer.rstrip("/"), "subject": claims["sub"]}


@contextmanager
def _client() -> Iterator[Any]:
    """Made anew each time, so that it follows changes to the provider's keys and addresses."""
    configured = provider()
    try:
        yield OAuth().register(
            "sso",
            client_id=configured.client_id,
            client_secret=configured.client_secret,
            server_metadata_url=f"{configured.issuer.rstrip('/')}/.well-known/openid-configuration",
            client_kwargs={
                "scope": "openid profile email",
                "code_challenge_method": "S256",
                "default_timeout": 10,
            },
        )
    except (AuthlibBaseError, JoseError, RequestException) as error:
        logger.warning("Single sign-on failed: %r", error)
        raise InputError(
            f"You were not logged in with {configured.name}. "
            "Try again. If that fails too, the server's log has the cause."
        ) from error
