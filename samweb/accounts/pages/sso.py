"""The way to the identity provider, and back."""

from contextlib import suppress

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_GET, require_POST

from planner.errors import InputError
from samweb.accounts import addresses, invitations, oidc, sso, throttling
from samweb.accounts.authentication import caller
from samweb.accounts.forms import ConfirmedForm
from samweb.accounts.tokens import digest
from samweb.refusals import cleaned, refusal_shown

_PURPOSE = "sso-purpose"


@login_not_required
@require_POST
def start(request: HttpRequest) -> HttpResponse:
    goal = request.POST.get("next", "")
    is_ours = goal.startswith("/") and url_has_allowed_host_and_scheme(goal, None)
    request.session[_PURPOSE] = {
        "next": goal if is_ours else "process-list",
        "invitation": digest(request.POST.get("invitation", "")),
    }
    try:
        return sso.send_to_provider(request)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("login")


@require_POST
def connect(request: HttpRequest) -> HttpResponse:
    with refusal_shown(request, "Your account was not connected."):
        if sso.is_connected(caller(request)):
            raise InputError("It has a connection already.")
        cleaned(ConfirmedForm(request, request.POST))
        request.session[_PURPOSE] = {"connect": request.user.pk}
        return sso.send_to_provider(request)
    return redirect("account")


@require_POST
def disconnect(request: HttpRequest) -> HttpResponse:
    with refusal_shown(request, "Your account stays connected."):
        sso.disconnect(caller(request))
        messages.success(request, "From now on, only your password logs you in.")
    return redirect("account")


@login_not_required
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    name, purpose = sso.provider().name, request.session.pop(_PURPOSE, {})
    is_connecting = request.user.is_authenticated and purpose.get("connect") == request.user.pk
    try:
        claims = _throttled_claims(request)
        if is_connecting:
            sso.connect(caller(request), claims)
            messages.success(request, f"You can now log in with {name}.")
            return redirect("account")
        invitation = invitations.find(purpose.get("invitation", ""))
        user = sso.user_for(claims, invitation)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("account" if is_connecting else "login")
    is_new = user.last_login is None
    login(request, user)
    if is_new and not user.email:
        _offer_address(request, sso.address_in(claims))
    if invitation and invitations.has_use_for(user, invitation):
        invitations.accept(invitation, user)
    return redirect((invitation and invitation.team) or purpose.get("next", "process-list"))


def _offer_address(request: HttpRequest, address: str) -> None:
    """One that the provider does not vouch for is confirmed like one that was typed."""
    if address and settings.SENDS_MAIL:
        with suppress(throttling.ThrottledError):
            addresses.ask_to_confirm(request, address)
            messages.info(request, f"To get e-mail, open the link that was sent to {address}.")


def _throttled_claims(request: HttpRequest) -> oidc.Claims:
    attempt = f"sso {request.GET.get('state')}"
    try:
        throttling.count_attempt(request, attempt)
    except throttling.ThrottledError as error:
        raise InputError(str(error.message)) from error
    claims = oidc.verified_claims(sso.provider(), request)
    throttling.forgive(request, attempt)
    return claims
