"""Single sign-on by OpenID Connect.

A person is known by the provider's issuer and subject alone. Names and addresses can be chosen
freely at many providers, so they never lead to an account that exists.
"""

import re
from itertools import count

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse

from planner.errors import InputError
from samweb.accounts import audit, invitations, mail, oidc
from samweb.accounts.models import Identity, Invitation, User
from samweb.accounts.oidc import Claims
from samweb.environment import IdentityProvider

_NAMES = ("preferred_username", "email", "upn", "nickname", "name", "given_name")


def provider() -> IdentityProvider:
    configured: IdentityProvider | None = settings.IDENTITY_PROVIDER
    if configured is None:
        raise Http404
    return configured


def send_to_provider(request: HttpRequest) -> HttpResponse:
    way_back = request.build_absolute_uri(mail.link(reverse("sso-callback")))
    return oidc.redirect(provider(), request, way_back)


def address_in(claims: Claims) -> str:
    """Empty unless it is one that an account can have. It need not be verified."""
    try:
        return str(User._meta.get_field("email").clean(str(claims.get("email") or ""), None))
    except ValidationError:
        return ""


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
    address = address_in(claims) if claims["email_verified"] else None
    user = User.objects.create_user(_free_name(claims), address)
    connect(user, claims)
    if invitation:
        invitations.accept(invitation, user)
    return user


def _free_name(claims: Claims) -> str:
    wish = next((str(claims[name]) for name in _NAMES if claims.get(name)), "").partition("@")[0]
    stem = re.sub(r"[^\w.+-]+", "-", User.normalize_username(wish)).strip("-.")[:100] or "user"
    names = (f"{stem}{number if number > 1 else ''}" for number in count(1))
    return next(name for name in names if not User.objects.filter(username__iexact=name).exists())


def _key(claims: Claims) -> dict[str, str]:
    return {"issuer": provider().issuer.rstrip("/"), "subject": claims["sub"]}
