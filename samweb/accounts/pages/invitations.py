"""Making invitations, for a team or without one, and following them."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from samweb.accounts import invitations
from samweb.accounts.access import may_invite_newcomers
from samweb.accounts.authentication import caller
from samweb.accounts.forms import InvitationForm, SignUpForm
from samweb.accounts.models import Invitation
from samweb.accounts.pages.account import change_address
from samweb.accounts.tokens import digest
from samweb.accounts.visible import visible_team
from samweb.refusals import cleaned, refusal_shown


@never_cache
@require_http_methods(["GET", "POST"])
def manage(request: HttpRequest, team_id: int | None = None) -> HttpResponse:
    team = None if team_id is None else visible_team(request, team_id)
    pending, link = invitations.pending(caller(request), team), None
    if request.method == "POST":
        with refusal_shown(request, "No invitation was created."):
            given = cleaned(InvitationForm(request.POST))
            _, key = invitations.invite(caller(request), team, **given)
            link = invitations.link(request, key)
    context = {
        "team": team,
        "administers": True,
        "invitations": pending,
        "link": link,
        "admits_newcomers": may_invite_newcomers(caller(request)),
        "days": settings.INVITATION_DAYS,
    }
    return render(request, "accounts/invitations.html", context)


@require_POST
def revoke(request: HttpRequest, pk: int, team_id: int | None = None) -> HttpResponse:
    team = None if team_id is None else visible_team(request, team_id)
    invitations.revoke(caller(request), team, pk)
    messages.success(request, "The invitation is revoked. Its link no longer works.")
    return redirect("team-invitations", team_id) if team else redirect("invitations")


@login_not_required
@never_cache
@require_http_methods(["GET", "POST"])
def follow(request: HttpRequest, key: str) -> HttpResponse:
    """Opening the link spends nothing, because mail scanners open links."""
    invitation = invitations.find(digest(key))
    if invitation is None:
        return render(request, "accounts/invitation_gone.html", status=404)
    if request.user.is_authenticated:
        return _join(request, invitation)
    context = {"invitation": invitation, "key": key, "provider": settings.IDENTITY_PROVIDER}
    if invitations.admits_newcomers(invitation):
        return _sign_up(request, invitation, context)
    return render(request, "accounts/log_in_to_join.html", context)


def _join(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    if not invitations.has_use_for(caller(request), invitation):
        messages.info(request, "You are in already, so the invitation stays open for someone else.")
    elif request.method == "POST":
        invitations.accept(invitation, caller(request))
    else:
        return render(request, "accounts/join.html", {"invitation": invitation})
    return redirect(invitation.team or "process-list")


def _sign_up(request: HttpRequest, invitation: Invitation, context: dict[str, Any]) -> HttpResponse:
    form = SignUpForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        # Hashing is slow, so it is done before the database is locked.
        user = form.save(commit=False)
        try:
            with transaction.atomic():
                user.save()
                invitations.accept(invitation, user)
        except IntegrityError:
            form.add_error("username", "Someone has just taken this name.")
        else:
            login(request, user)
            change_address(request, form.cleaned_data["email"])
            return redirect("process-list")
    context |= {"form": form, "sends_mail": settings.SENDS_MAIL}
    return render(request, "accounts/sign_up.html", context)
