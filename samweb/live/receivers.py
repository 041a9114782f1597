"""What makes live connections look again: a change to their process, or to their access."""

from typing import Any

from django.contrib.sessions.models import Session
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver

from samweb.accounts.models import Membership, User
from samweb.live.events import process_group, push, recheck, session_group, user_group
from samweb.processes.models import Process


@receiver([post_save, post_delete], sender=Process)
def process_changed(
    instance: Process, created: bool = False, update_fields: frozenset[str] | None = None, **_: Any
) -> None:
    if update_fields == frozenset(["revision", "updated"]):
        # These come with every few keystrokes, too often for each connection to ask the database.
        push(instance.pk, "saved", {"revision": instance.revision})
    elif not created:
        recheck(process_group(instance.pk))


@receiver([post_save, post_delete], sender=Membership)
def membership_changed(instance: Membership, **_: Any) -> None:
    recheck(user_group(instance.user_id))


@receiver([post_save, post_delete], sender=User)
def user_changed(instance: User, created: bool = False, **_: Any) -> None:
    if not created:
        recheck(user_group(instance.pk))


@receiver(post_delete, sender=Session)
def session_ended(instance: Session, **_: Any) -> None:
    recheck(session_group(instance.session_key))
