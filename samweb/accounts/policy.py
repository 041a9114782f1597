"""What a team asks of an approval, beyond that everyone who was asked approves."""

from dataclasses import dataclass
from typing import TypedDict, Unpack

from django.db import transaction
from django.db.models.functions import Lower
from django.dispatch import Signal
from django.shortcuts import get_object_or_404

from planner.errors import InputError
from samweb.accounts import audit
from samweb.accounts.access import Ability, require_administering
from samweb.accounts.models import Team, User
from samweb.accounts.names import named

MOST_REVIEWERS = 50

# With `team` and `user`, inside the transaction.
policy_changed = Signal()


@dataclass(frozen=True)
class Policy:
    approvals: int = 1
    required: tuple[User, ...] = ()
    exclude_authors: bool = False

    def __str__(self) -> str:
        rules = [f"At least {self.approvals} approval{'' if self.approvals == 1 else 's'}"]
        if self.required:
            rules.append(f"{' and '.join(map(str, self.required))} must approve")
        if self.exclude_authors:
            rules.append("whoever edited since the last approval may not approve")
        return "; ".join(rules) + "."


STRICT = Policy(approvals=2, exclude_authors=True)


class Changes(TypedDict, total=False):
    approvals: int
    required: list[str]
    exclude_authors: bool


def policy_of(team: Team) -> Policy:
    required = team.required_approvers.order_by(Lower("username"))
    return Policy(team.least_approvals, tuple(required), team.exclude_authors)


def possible_approvers(team: Team) -> list[User]:
    able = team.memberships.filter(role__in=Ability.REVIEW.roles, user__is_active=True)
    return list(User.objects.filter(pk__in=able.values("user")).order_by(Lower("username")))


@transaction.atomic
def change_policy(actor: User, team: Team, **changes: Unpack[Changes]) -> Policy:
    """What is left out stays as it is."""
    # A full lock would block the audit entry of a decision, whose process the receivers wait for.
    team = get_object_or_404(Team.objects.select_for_update(no_key=True), pk=team.pk)
    require_administering(actor, team)
    before = policy_of(team)
    team.least_approvals = changes.get("approvals", before.approvals)
    team.exclude_authors = changes.get("exclude_authors", before.exclude_authors)
    team.save(update_fields=["least_approvals", "exclude_authors"])
    if "required" in changes:
        choice = list({*possible_approvers(team), *before.required})
        team.required_approvers.set([_approver(name, choice) for name in changes["required"]])
    if (policy := policy_of(team)) != before:
        audit.record(actor, "policy", f"Set the review policy: {policy}", team)
        policy_changed.send(Team, team=team, user=actor)
    return policy


def _approver(name: str, choice: list[User]) -> User:
    if (user := named(name, choice)) is None:
        raise InputError(f"“{name}” is not a reviewer, editor or owner in this team.")
    return user
