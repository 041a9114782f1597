"""Changing a diagram that others are changing too. Each function checks that its user may."""

import hashlib
import json
from dataclasses import asdict, dataclass, replace

from django.db import transaction

from planner.bpmn.merging import Conflict, Merged, Side, merge
from planner.errors import InputError
from planner.versions.moving import Moved
from samweb.accounts.access import Ability, require
from samweb.accounts.models import User
from samweb.processes.models import Process, Submission
from samweb.processes.moves import carried, first_move_after, moves_of
from samweb.processes.saving import add_revision, store_move


@dataclass(frozen=True)
class Edit:
    base_revision: int
    xml: str
    base_xml: str = ""
    """What the edit started from, if that is not the text of the base revision."""
    earlier_xml: str = ""
    """A state on the way to `xml`, which was sent too, and may arrive before or after this."""
    model: int | None = None
    """The id of the version whose names the texts use, if that is not the base revision's."""

    def digest(self, author: User) -> str:
        """It is the same for a request that is sent again."""
        parts = [author.pk, self.base_revision, self.xml, self.base_xml]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


def save_edit(
    process: Process, author: User, edit: Edit, replaces: int | None = None
) -> Submission | None:
    """Merges the edit with what was saved since. On a conflict it is kept aside and returned."""
    # A large merge takes a second, and on SQLite a transaction holds up every other writer.
    ready = {}
    if edit.base_revision <= process.revision and not edit.earlier_xml:
        ready[process.revision] = _merge(process, edit, Side.MINE)
    with transaction.atomic():
        _lock_for(process, author)
        if edit.base_revision > process.revision:
            raise InputError(
                f"there is no revision {edit.base_revision}; the latest is {process.revision}"
            )
        if edit.earlier_xml:
            first = Edit(edit.base_revision, edit.earlier_xml, edit.base_xml, model=edit.model)
            held = _save_or_keep(process, author, first, replaces)
            replaces = held.pk if held else None
            edit = replace(edit, base_xml=edit.base_xml if held else edit.earlier_xml)
        return _save_or_keep(process, author, edit, replaces, ready.get(process.revision))


def _save_or_keep(
    process: Process, author: User, edit: Edit, replaces: int | None, merged: Merged | None = None
) -> Submission | None:
    digest = edit.digest(author)
    own = process.submissions.filter(author=author)
    kept = own.filter(digest=digest).first()
    if (kept and kept.choice) or _has_arrived(process, edit, digest):
        return None
    if replaces and not kept:
        kept = own.filter(pk=replaces, choice="").first()
    merged = merged or _merge(process, edit, Side.MINE)
    if merged.conflicts:
        kept = kept or Submission(process=process, author=author)
        edit = _for_present_version(process, edit)
        kept.base_revision, kept.base_xml, kept.xml = edit.base_revision, edit.base_xml, edit.xml
        kept.digest, kept.conflicts = digest, [asdict(each) for each in merged.conflicts]
        kept.save()
        return kept
    if kept:
        kept.delete()
    add_revision(process, author, merged.xml, digest=digest)
    return None


@transaction.atomic
def choose(process: Process, submission: Submission, user: User, keep: Side) -> bool:
    """Saves a submission with `keep` winning its conflicts, unless there are now other ones."""
    _lock_for(process, user)
    submission.refresh_from_db()
    if submission.choice:
        return True
    edit = Edit(submission.base_revision, submission.xml, submission.base_xml)
    merged = _merge(process, edit, keep)
    conflicts = [asdict(each) for each in _merge(process, edit, Side.MINE).conflicts]
    if any(each not in submission.conflicts for each in conflicts):
        submission.conflicts = conflicts
        submission.save()
        return False
    submission.choice = keep
    submission.save()
    add_revision(process, user, merged.xml, digest=submission.digest)
    return True


@transaction.atomic
def take_back(process: Process, user: User, before: str, after: str) -> tuple[Conflict, ...]:
    """Undoes the change from `before` to `after` and no other, unless later edits conflict."""
    _lock_for(process, user)
    merged = merge(after, process.xml, before)
    if not merged.conflicts:
        add_revision(process, user, merged.xml)
    return merged.conflicts


@transaction.atomic
def restore(process: Process, user: User, number: int) -> None:
    """It brings back its version of the model too. If that is deleted, it is carried over."""
    _lock_for(process, user)
    xml, since = process.xml_at(number), first_move_after(process, number)
    if since and since.source is None:
        xml = carried(process, xml, since)
    if since and since.source and since.source != process.model:
        store_move(process, user, since.source, Moved(xml), restored_from=number)
    else:
        add_revision(process, user, xml, restored_from=number)


def _lock_for(process: Process, user: User) -> None:
    process.lock()
    require(user, Ability.EDIT, process)


def _has_arrived(process: Process, edit: Edit, digest: str) -> bool:
    return (
        process.revision > edit.base_revision
        and process.revisions.filter(number__gt=edit.base_revision, digest=digest).exists()
    )


def _merge(process: Process, edit: Edit, keep: Side) -> Merged:
    edit = _for_present_version(process, edit)
    return merge(edit.base_xml or process.xml_at(edit.base_revision), process.xml, edit.xml, keep)


def _for_present_version(process: Process, edit: Edit) -> Edit:
    """An edit that was begun before a move makes the same move."""
    since = None
    if edit.model is None and edit.base_revision < process.revision:
        since = first_move_after(process, edit.base_revision)
    elif edit.model not in (None, process.model_id):
        since = moves_of(process).filter(source=edit.model).first()
    if since is None:
        return edit
    base = edit.base_xml or process.xml_at(edit.base_revision)
    xml, base = (carried(process, each, since) for each in (edit.xml, base))
    return Edit(process.revision, xml, base)
