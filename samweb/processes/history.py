"""A process's revisions as its users think of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet

from planner.bpmn.merging import Change, changes_between
from samweb.accounts.access import Ability, require
from samweb.accounts.models import User
from samweb.processes.models import Process, Revision

_LONGEST_PAUSE = timedelta(minutes=5)
_LONGEST_SITTING = timedelta(minutes=30)


@dataclass
class Sitting:
    """Revisions that were saved without a long pause."""

    last: Revision
    first: Revision
    authors: list[str]

    def reaches(self, earlier: Revision) -> bool:
        """A named or approved one ends its sitting. The first, moves and restorings stand alone."""
        return not (
            earlier.name
            or earlier.approved
            or earlier.number == 1
            or earlier.restored_from
            or self.first.restored_from
            or hasattr(earlier, "move")
            or hasattr(self.first, "move")
            or self.first.created - earlier.created > _LONGEST_PAUSE
            or self.last.created - earlier.created > _LONGEST_SITTING
        )


def revisions_of(process: Process) -> QuerySet[Revision]:
    """The latest first, and without their contents."""
    revisions = process.revisions.select_related("author", "move")
    return revisions.defer("delta", "original", "move__renames").order_by("-number")


def sittings(process: Process, before: int | None = None) -> Iterator[Sitting]:
    """The latest first."""
    revisions = revisions_of(process).filter(number__lt=before or process.revision + 1)
    sitting = None
    for revision in revisions.iterator():
        if sitting and not sitting.reaches(revision):
            yield sitting
            sitting = None
        sitting = sitting or Sitting(revision, revision, [])
        sitting.first = revision
        if revision.author and revision.author.username not in sitting.authors:
            sitting.authors.append(revision.author.username)
    if sitting:
        yield sitting


def name_version(revision: Revision, user: User, name: str) -> None:
    """An empty name takes the name away."""
    require(user, Ability.EDIT, revision.process)
    revision.name = name
    revision.save(update_fields=["name"])


def compare(process: Process, old: int, new: int) -> list[Change]:
    """Raises `Revision.DoesNotExist` if either is no revision."""
    return changes_between(process.xml_at(old), process.xml_at(new))
