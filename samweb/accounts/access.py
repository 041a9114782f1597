"""Who may see and do what. Pages and the API ask here and decide nothing themselves.

Every user may read every model.
"""

from enum import Enum
from typing import Protocol, TypeVar

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db.models import Model, Q, QuerySet

from samweb.accounts.models import Membership, Role, Team, User

Owned = TypeVar("Owned", bound=Model)


class Shareable(Protocol):
    """A process. It belongs to its team, or to its owner alone if it has none."""

    @property
    def owner_id(self) -> int | None: ...

    @property
    def team_id(self) -> int | None: ...


class Ability(Enum):
    """What can be done to a process, with the lowest role that may."""

    VIEW = "see this process", Role.VIEWER
    COMMENT = "comment on this process", Role.REVIEWER
    REVIEW = "review this process", Role.REVIEWER
    EDIT = "change this process", Role.EDITOR
    MANAGE = "move or delete this process", Role.OWNER

    def __init__(self, words: str, role: Role) -> None:
        self.words = words
        self.roles = list(Role)[list(Role).index(role) :]


def owned_by(user: User, rows: QuerySet[Owned]) -> QuerySet[Owned]:
    """Jobs are for their owner's eyes alone."""
    return rows.filter(owner=user)


def visible_to(user: User, processes: QuerySet[Owned]) -> QuerySet[Owned]:
    teams = Membership.objects.filter(user=user).values("team")
    return processes.filter(Q(owner=user, team=None) | Q(team__in=teams))


def role_of(user: User, process: Shareable) -> Role | None:
    if process.team_id is None:
        return Role.OWNER if process.owner_id == user.pk else None
    return role_in(user, process.team_id)


def role_in(user: User, team_id: int) -> Role | None:
    membership = Membership.objects.filter(user=user, team=team_id).first()
    return Role(membership.role) if membership else None


def may(user: User, ability: Ability, process: Shareable) -> bool:
    return user.is_active and role_of(user, process) in ability.roles


def require(user: User, ability: Ability, process: Shareable) -> None:
    if not may(user, ability, process):
        raise PermissionDenied(f"Your role does not let you {ability.words}.")


def abilities_by_team(user: User) -> dict[int | None, set[Ability]]:
    """For lists, in one query. `None` stands for the user's private processes."""
    roles = [(None, Role.OWNER), *user.memberships.values_list("team", "role")]
    return {team: {each for each in Ability if role in each.roles} for team, role in roles}


def teams_of(user: User, ability: Ability = Ability.VIEW) -> QuerySet[Team]:
    """Where the user has that ability. Others' teams are hidden, from admins too."""
    return Team.objects.filter(memberships__user=user, memberships__role__in=ability.roles)


def require_in_team(user: User, ability: Ability, team: Team) -> None:
    if role_in(user, team.pk) not in ability.roles:
        raise PermissionDenied(f"Your role in {team} does not let you do this.")


def may_administer(user: User, team: Team | None) -> bool:
    """Owners look after a team's members, invitations and audit trail; admins, the server's."""
    return user.is_active and (role_in(user, team.pk) == Role.OWNER if team else user.is_staff)


def require_administering(user: User, team: Team | None) -> None:
    if not may_administer(user, team):
        raise PermissionDenied(f"Only an {'owner of the team' if team else 'admin'} may do this.")


def may_invite_newcomers(user: User) -> bool:
    """Whether the user's invitations also make accounts. Anyone can come to own a team."""
    return user.is_staff or settings.NEWCOMERS_INVITED_BY == "owners"


def may_edit_models(user: User) -> bool:
    """Whether the user may start, see, change and publish drafts of models."""
    return user.is_staff or user.edits_models


def require_model_editing(user: User) -> None:
    if not may_edit_models(user):
        raise PermissionDenied("Only admins, and those whom they allow, may edit models.")


def require_model_import(user: User) -> None:
    """For an import that is published at once, with no draft."""
    if not user.is_staff:
        raise PermissionDenied("Only an admin may import a model.")


def require_model_deletion(user: User) -> None:
    if not user.is_staff:
        raise PermissionDenied("Only an admin may delete a model.")


def may_delete_rule(user: User, author_id: int | None) -> bool:
    return user.is_staff or user.pk == author_id


def may_count_all_processes(user: User) -> bool:
    """Model editors learn how many processes a new model version breaks, but not which."""
    return may_edit_models(user)
