"""Telling the owners of processes that their model has a new version."""

from typing import Any

from django.db.models import Q
from django.dispatch import receiver

from samweb.accounts import mail
from samweb.accounts.access import Ability
from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.catalog.signals import version_published
from samweb.processes.moves import movable_to, outdated_by
from samweb.reviews.models import InboxItem, Reason


@receiver(version_published)
def _tell_owners(version: ModelVersion, user: User | None, **_: Any) -> None:
    """Whoever made a process, or owns its team, gets one item. It replaces any earlier one."""
    InboxItem.objects.filter(version__family=version.family_id).delete()
    processes = outdated_by(version)
    leads = Q(memberships__team__in=processes.values("team"))
    leads &= Q(memberships__role__in=Ability.MANAGE.roles)
    owners = User.objects.filter(leads | Q(pk__in=processes.values("owner")), is_active=True)
    for owner in owners.distinct():
        if count := movable_to(version, owner).count():
            sender = user.username if user else "An admin"
            item = owner.inbox.create(version=version, reason=Reason.NEW_VERSION, sender=sender)
            mail.send([owner] if owner != user else [], str(item), _letter(item, count))


def _letter(item: InboxItem, count: int) -> str:
    using = "1 process of yours uses" if count == 1 else f"{count} processes of yours use"
    advice = f"{using} an earlier version. See what would change, and move the unaffected at once:"
    return f"{' '.join(str(item).split())}\n\n{advice}\n\n{mail.link(item.link)}\n"
