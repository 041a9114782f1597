"""Links that let one person join a team, or only the server, and sign up on the way."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone

from samweb.accounts import audit, mail, teams
from samweb.accounts.access import (
    may_administer,
    may_invite_newcomers,
    require_administering,
    role_in,
)
from samweb.accounts.models import Invitation, Role, Team, User
from samweb.accounts.tokens import digest, new_key


@transaction.atomic
def invite(
    inviter: User, team: Team | None, role: Role = Role.VIEWER, note: str = ""
) -> tuple[Invitation, str]:
    """The invitation and its key, which cannot be shown again."""
    require_administering(inviter, team)
    key = new_key()
    expires = timezone.now() + timedelta(days=settings.INVITATION_DAYS)
    invitation = Invitation.objects.create(
        team=team, role=role, note=note, inviter=inviter, digest=digest(key), expires=expires
    )
    audit.record(
        inviter, "invitation", f"Created {invitation}{f', as {role}' if team else ''}.", team
    )
    return invitation, key


def link(request: HttpRequest, key: str) -> str:
    return request.build_absolute_uri(mail.link(reverse("invitation", args=[key])))


def pending(viewer: User, team: Team | None) -> QuerySet[Invitation]:
    require_administering(viewer, team)
    return _unexpired().filter(team=team)


@transaction.atomic
def revoke(actor: User, team: Team | None, invitation_id: int) -> None:
    invitation = get_object_or_404(pending(actor, team), pk=invitation_id)
    audit.record(actor, "invitation", f"Revoked {invitation}.", team)
    invitation.delete()


def find(key_digest: str) -> Invitation | None:
    """An invitation is good only while its inviter could make it again."""
    invitation = _unexpired().filter(digest=key_digest).first()
    return (
        invitation if invitation and may_administer(invitation.inviter, invitation.team) else None
    )


def admits_newcomers(invitation: Invitation) -> bool:
    """Otherwise it is only for someone who has an account."""
    return may_invite_newcomers(invitation.inviter)


def has_use_for(user: User, invitation: Invitation) -> bool:
    return invitation.team is not None and role_in(user, invitation.team.pk) is None


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """Of two people who accept at once, the second gets `Http404`."""
    if invitation.team:
        teams.grant(invitation.inviter, invitation.team, user, Role(invitation.role))
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Http404
    audit.record(user, "invitation", f"Accepted {invitation}.", invitation.team)


def _unexpired() -> QuerySet[Invitation]:
    return Invitation.objects.filter(expires__gt=timezone.now()).select_related("team", "inviter")
