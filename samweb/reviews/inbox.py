"""What waits for each user, and the e-mail that tells them."""

from collections.abc import Iterable
from textwrap import indent

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.shortcuts import get_object_or_404

from samweb.accounts import mail
from samweb.accounts.access import Ability, may, teams_of, visible_to
from samweb.accounts.models import User
from samweb.processes.models import Process
from samweb.reviews.models import Comment, InboxItem, Reason, Review


def items_of(user: User) -> QuerySet[InboxItem]:
    """Access is judged now, so an item is hidden while its user could not act on it."""
    processes = visible_to(user, Process.objects.filter(archived=False))
    may_act = ~Q(reason=Reason.REVIEW) | Q(
        review__team=F("process__team"), process__team__in=teams_of(user, Ability.REVIEW)
    )
    outdated = processes.filter(
        Q(team=None) | Q(team__in=teams_of(user, Ability.EDIT)),
        model__family=OuterRef("version__family"),
        model__lt=OuterRef("version"),
    )
    items = user.inbox.filter((may_act & Q(process__in=processes)) | Exists(outdated))
    related = ("process", "version__family", "review__process", "comment__thread__process")
    return items.select_related(*related)


def dismiss(user: User, item_id: int) -> None:
    item = get_object_or_404(items_of(user), pk=item_id)
    if not item.is_dismissible:
        raise PermissionDenied("A request for a review stays until you decide on it.")
    item.delete()


def notify(
    users: Iterable[User | None], reason: Reason, sender: User, about: Review | Comment, text: str
) -> None:
    """The sender is never told, nor is anyone who may no longer see the process."""
    process = about.process if isinstance(about, Review) else about.thread.process
    for user in set(users) - {sender}:
        if user and may(user, Ability.VIEW, process):
            item = about.items.create(
                recipient=user, process=process, reason=reason, sender=sender.username, text=text
            )
            mail.send([user], str(item), _letter(item))


def _letter(item: InboxItem) -> str:
    """Each line of a user's text is marked as quoted, so that none can pass for the server's."""
    headline = " ".join(str(item).split())
    quoted = indent("\n".join(item.text.splitlines()), "> ", lambda _: True)
    link = mail.link(item.link)
    return "\n\n".join(filter(None, [headline, quoted, link])) + "\n"
