"""Holding a review against its team's policy."""

from samweb.accounts.access import Ability, role_in
from samweb.accounts.models import User
from samweb.accounts.policy import policy_of
from samweb.processes.models import Process
from samweb.reviews.models import Review


def authors_of(process: Process) -> set[int]:
    """The ids of those who have edited since the last approval.

    A restored revision brings its own authors with it, and a copy those of its original.
    """
    revisions = process.revisions.order_by("-number")
    columns = ("number", "approved", "author", "earlier_authors", "restored_from")
    authors, wanted = set(), {process.revision}
    for number, approved, author, earlier, restored in revisions.values_list(*columns).iterator():
        if number in wanted and not approved:
            authors.update([author, *earlier])
            wanted.update([number - 1, restored])
        wanted -= {number, None}
        if not wanted:
            break
    return authors - {None}


def unmet_rules(review: Review) -> list[str]:
    """Why the approval of all who were asked would not satisfy the team's policy as it is now."""
    if review.team is None:
        return []
    policy, asked = policy_of(review.team), list(review.reviewers.all())
    unmet = [
        f"{each} has edited this process since its last approval, and so may not approve it."
        for each in asked
        if each.is_author and policy.exclude_authors
    ]
    asked_ids = {each.user_id for each in asked}
    unmet += (_missing(each, review) for each in policy.required if each.pk not in asked_ids)
    if len(asked) < policy.approvals:
        was = "was" if len(asked) == 1 else "were"
        unmet.append(f"It takes {policy.approvals} approvals, and only {len(asked)} {was} asked.")
    return unmet


def _missing(user: User, review: Review) -> str:
    if not user.is_active or role_in(user, review.team_id or 0) not in Ability.REVIEW.roles:
        return f"{user} must approve, but can no longer review. An owner can change the policy."
    if user.pk == review.user_id:
        return f"{user} must approve, so someone else has to ask for the review."
    return f"{user} must be among the reviewers."
