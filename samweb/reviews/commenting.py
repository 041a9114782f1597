"""Threads of comments. They are kept apart from the diagram, so they outlive their element."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.bpmn.merging import element_in_words
from planner.errors import InputError
from samweb.accounts.access import Ability, may, require
from samweb.accounts.models import User
from samweb.live.events import push
from samweb.processes.models import Process
from samweb.reviews.inbox import notify
from samweb.reviews.models import Comment, InboxItem, Reason, Thread
from samweb.reviews.people import mentions


@transaction.atomic
def start_thread(
    process: Process, user: User, text: str, element: str = "", revision: int | None = None
) -> Thread:
    """The element is looked up in that revision, or else in the latest."""
    _begin(process, user)
    revision = revision or process.revision
    if revision > process.revision:
        raise InputError(f"There is no revision {revision}.")
    subject = _subject(process, element, revision) if element else "the whole process"
    thread = process.threads.create(element=element, subject=subject, revision=revision)
    _write(Comment(thread=thread, user=user, user_name=user.username), user, text)
    return thread


@transaction.atomic
def reply(thread: Thread, user: User, text: str) -> None:
    """A reply opens a resolved thread again."""
    _begin(thread.process, user, thread)
    thread.resolved_by = ""
    thread.save()
    InboxItem.objects.filter(comment__thread=thread, recipient=user).delete()
    comment = Comment(thread=thread, user=user, user_name=user.username)
    mentioned = _write(comment, user, text)
    authors = {each.user for each in thread.comments.select_related("user")}
    notify(authors - mentioned, Reason.REPLY, user, comment, text)


@transaction.atomic
def set_resolved(thread: Thread, user: User, resolved: bool) -> None:
    _begin(thread.process, user, thread)
    thread.resolved_by = user.username if resolved else ""
    thread.save()
    if resolved:
        InboxItem.objects.filter(comment__thread=thread).delete()


@transaction.atomic
def edit_comment(comment: Comment, user: User, text: str) -> None:
    _begin(comment.thread.process, user, comment)
    if comment.user_id != user.pk:
        raise PermissionDenied("Only its author may change a comment.")
    comment.edited |= text != comment.text
    comment.items.update(text=text)
    _write(comment, user, text)


@transaction.atomic
def delete_comment(comment: Comment, user: User) -> None:
    """A thread goes with its last comment."""
    thread = comment.thread
    _begin(thread.process, user, comment)
    if comment.user_id != user.pk and not may(user, Ability.MANAGE, thread.process):
        raise PermissionDenied("Only its author, or an owner, may delete a comment.")
    comment.delete()
    if not thread.comments.exists():
        thread.delete()


def _begin(process: Process, user: User, row: Thread | Comment | None = None) -> None:
    """The row may have been deleted while we waited for the lock."""
    process.lock()
    require(user, Ability.COMMENT, process)
    if row:
        get_object_or_404(type(row), pk=row.pk)
    push(process.pk, "comments")


def _subject(process: Process, element: str, revision: int) -> str:
    if (words := element_in_words(process.xml_at(revision), element)) is None:
        raise InputError(f"Revision {revision} has no element “{element}”.")
    return words


def _write(comment: Comment, user: User, text: str) -> set[User]:
    """Stores the text, and tells those whom it did not mention before."""
    process = comment.thread.process
    told = {person for person, _ in mentions(comment.text, process)}
    found = list(mentions(text, process))
    comment.text, comment.mentions = text, [span for _, span in found]
    comment.save()
    mentioned = {person for person, _ in found}
    notify(mentioned - told, Reason.MENTION, user, comment, text)
    return mentioned
