"""Who may see and do what. Pages and the API ask here and decide nothing themselves.

Every user may read every model.
"""

from enum import Enum
from typing import Protocol, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, Q, QuerySet

from samweb.accounts.models import Membership, Role, User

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
        self.role = role


def owned_by(user: User, rows: QuerySet[Owned]) -> QuerySet[Owned]:
    """Jobs are for their owner's eyes alone."""
    return rows.filter(owner=user)


def visible_to(user: User, processes: QuerySet[Owned]) -> QuerySet[Owned]:
    teams = Membership.objects.filter(user=user).values("team")
    return processes.filter(Q(owner=user, team=None) | Q(team__in=teams))


def role_of(user: User, process: Shareable) -> Role | None:
    if process.team_id is None:
        return Role.OWNER if process.owner_id == user.pk else None
    membership = Membership.objects.filter(user=user, team=process.team_id).first()
    return Role(membership.role) if membership else None


def may(user: User, ability: Ability, process: Shareable) -> bool:
    role, ranks = role_of(user, process), list(Role)
    return user.is_active and role is not None and ranks.index(role) >= ranks.index(ability.role)


def require(user: User, ability: Ability, process: Shareable) -> None:
    if not may(user, ability, process):
        raise PermissionDenied(f"Your role does not let you {ability.words}.")


def require_model_import(user: User) -> None:
    if not user.is_staff:
        raise PermissionDenied("Only an admin may import a model.")
