"""Changing teams and their members. Each change is checked, and goes into the audit trail."""

from typing import Unpack

from django.db import transaction
from django.db.models import F, ProtectedError, QuerySet
from django.db.models.functions import Lower
from django.shortcuts import get_object_or_404

from planner.errors import InputError
from samweb.accounts import audit
from samweb.accounts.access import Ability, require_administering, teams_of
from samweb.accounts.models import Invitation, Membership, Role, Team, User
from samweb.accounts.policy import Changes, change_policy


def with_own_role(user: User) -> QuerySet[Team]:
    return teams_of(user).annotate(role=F("memberships__role"))


def members(team: Team) -> QuerySet[Membership]:
    return team.memberships.select_related("user").order_by(Lower("user__username"))


def owned_alone_by(user: User) -> QuerySet[Team]:
    """The teams that would have no active owner without this one."""
    others = Membership.objects.filter(role=Role.OWNER, user__is_active=True).exclude(user=user)
    return teams_of(user, Ability.MANAGE).exclude(pk__in=others.values("team"))


@transaction.atomic
def create_team(owner: User, name: str, **policy: Unpack[Changes]) -> Team:
    team = Team.objects.create(name=name)
    team.memberships.create(user=owner, role=Role.OWNER)
    audit.record(owner, "team", f"Created the team {team}.", team)
    change_policy(owner, team, **policy)
    return team


@transaction.atomic
def rename_team(actor: User, team: Team, name: str) -> None:
    _lock(team)
    require_administering(actor, team)
    if name != team.name:
        audit.record(actor, "team", f"Renamed the team {team} to {name}.", team)
        team.name = name
        team.save(update_fields=["name"])


@transaction.atomic
def delete_team(actor: User, team: Team) -> None:
    _lock(team)
    require_administering(actor, team)
    audit.record(actor, "team", f"Deleted the team {team}.", team)
    try:
        team.delete()
    except ProtectedError as error:
        raise InputError(
            f"{team} still has processes. Move them out first, the archived ones too."
        ) from error


@transaction.atomic
def set_role(actor: User, team: Team, user: User, role: Role) -> Membership:
    """Adds the user if need be."""
    _lock(team)
    require_administering(actor, team)
    return grant(actor, team, user, role)


@transaction.atomic
def grant(actor: User, team: Team, user: User, role: Role) -> Membership:
    """For callers whose right does not come from a role: the admin site, and invitations."""
    _lock(team)
    membership, is_new = team.memberships.get_or_create(user=user, defaults={"role": role})
    if is_new:
        audit.record(actor, "role", f"Added {user} as {role}.", team)
    elif membership.role != role:
        _step_down(membership)
        audit.record(actor, "role", f"Changed {user} from {membership.role} to {role}.", team)
        membership.role = role
        membership.save()
    return membership


@transaction.atomic
def remove_member(actor: User, team: Team, user: User) -> None:
    """Anyone may remove themselves."""
    _lock(team)
    if actor != user:
        require_administering(actor, team)
    membership = get_object_or_404(team.memberships, user=user)
    _step_down(membership)
    membership.delete()
    text = "Left the team." if actor == user else f"Removed {user}, who was {membership.role}."
    audit.record(actor, "role", text, team)


def _step_down(membership: Membership) -> None:
    """A former owner's invitations end too, or one of them could let that owner back in."""
    if membership.role != Role.OWNER:
        return
    team, user = membership.team, membership.user
    if not team.memberships.filter(role=Role.OWNER, user__is_active=True).exclude(user=user):
        raise InputError(f"{team} needs an owner. Make someone else an owner first.")
    Invitation.objects.filter(team=team, inviter=user).delete()


def _lock(team: Team) -> None:
    """Otherwise two owners could step down at once, each counting on the other."""
    team.name = get_object_or_404(Team.objects.select_for_update(), pk=team.pk).name
