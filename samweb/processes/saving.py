"""Creating and changing processes. Access is checked here, so that pages and API agree."""

from dataclasses import asdict
from itertools import product
from typing import Any, TypedDict, Unpack

from django.db import transaction
from django.http import Http404

from planner.errors import InputError
from planner.versions.moving import Moved
from samweb.accounts import audit
from samweb.accounts.access import Ability, require, require_in_team, role_in
from samweb.accounts.models import Team, User
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import renames_between
from samweb.processes.documents import Document
from samweb.processes.models import LONGEST_NAME, Move, Process, Revision, Status
from samweb.processes.moves import rewritten
from samweb.processes.signals import details_changed, revision_saved


class Details(TypedDict, total=False):
    name: str
    archived: bool
    team: Team | None
    model: ModelVersion


@transaction.atomic
def create_process(
    owner: User, name: str, model: ModelVersion | None, document: Document, team: Team | None = None
) -> Process:
    _require_place(owner, team)
    process = Process.objects.create(owner=owner, name=name, model=model, team=team)
    process.store_revision(
        document.xml, author=owner, original=document.original, warnings=document.warnings
    )
    if document.original is not None:
        audit.record(owner, "import", f"Imported the process “{name}” from a file.", team)
    return process


@transaction.atomic
def duplicate(
    process: Process, user: User, name: str | None = None, team: Team | None = None
) -> Process:
    """A draft of the latest revision, without the history. It is private unless given a team."""
    require(user, Ability.VIEW, process)
    name = name or f"Copy of {process.name}"[:LONGEST_NAME]
    copy = create_process(user, name, process.model, Document(process.xml), team)
    authors = {*process.revisions.exclude(author=None).values_list("author", flat=True).distinct()}
    authors.update(process.revisions.values_list("earlier_authors", flat=True).get(number=1))
    copy.revisions.update(earlier_authors=sorted(authors))
    return copy


def add_revision(
    process: Process, author: User, xml: str, digest: str = "", restored_from: int | None = None
) -> None:
    """For a caller who holds the process's lock and has checked access. Equal text adds none.

    Work on an archived process restores it, so that no change goes unseen.
    """
    if process.archived:
        change_details(process, author, archived=False)
    if xml != process.xml:
        _append(process, xml, author=author, digest=digest, restored_from=restored_from)


def store_move(
    process: Process, user: User, target: ModelVersion, moved: Moved, **details: Any
) -> None:
    """Like `add_revision`, for a change of the model's version. It always adds a revision."""
    source = process.model
    assert source is not None
    if process.archived:
        change_details(process, user, archived=False)
    process.model = target
    process.save(update_fields=["model"])
    Move.objects.create(
        revision=_append(process, moved.xml, author=user, **details),
        source=source,
        document_id=source.document_id,
        from_version=source.version,
        to_version=target.version,
        renames=list(renames_between(source, target).rounds),
        losses=[asdict(each) for each in moved.losses],
    )


def _append(process: Process, xml: str, **details: Any) -> Revision:
    process.revision += 1
    process.save(update_fields=["revision", "updated"])
    revision = process.store_revision(xml, **details)
    revision_saved.send(Process, process=process, revision=revision)
    return revision


def change_details(process: Process, user: User, **details: Unpack[Details]) -> None:
    """Another version of its model moves the process there, and rewrites its diagram to suit."""
    target, ready = details.get("model"), {}
    if target and process.model and target != process.model:
        _check_model(process, target)
        # This checks the process, and on SQLite a transaction holds up every other writer.
        ready[process.revision] = rewritten(process, target)
    with transaction.atomic():
        process.lock()
        require(user, Ability.EDIT, process)
        if target and process.model and target != process.model:
            _check_model(process, target)
            moved = ready.get(process.revision) or rewritten(process, target)
            store_move(process, user, target, moved)
        _set_details(process, user, details)


def _set_details(process: Process, user: User, details: Details) -> None:
    """A process that leaves its team for none becomes the user's own."""
    changed = {name: new for name, new in details.items() if getattr(process, name) != new}
    if "team" in changed:
        require(user, Ability.MANAGE, process)
        _require_place(user, details["team"])
        if details["team"] is None:
            changed["owner"] = user
    if not changed:
        return
    before = {name: getattr(process, name) for name in changed}
    for name, new in changed.items():
        setattr(process, name, new)
    process.save()
    _record_changes(process, user, before)
    details_changed.send(Process, process=process, user=user, before=before)


@transaction.atomic
def delete_process(process: Process, user: User) -> None:
    process.lock()
    require(user, Ability.MANAGE, process)
    record_deletion(process, user)
    process.delete()


def record_deletion(process: Process, user: User) -> None:
    status = Status(process.status).label.lower()
    text = f"Deleted “{process}” at revision {process.revision} ({status})."
    audit.record(user, "process", text, process.team)


def _record_changes(process: Process, user: User, before: dict[str, Any]) -> None:
    """Each goes into the trail of the team that had the process, and of the one that has it."""
    texts, source = [], before.get("team", process.team)
    if "name" in before and process.status != Status.DRAFT:
        texts.append(f"Renamed “{before['name']}” to “{process}”.")
    if "archived" in before:
        texts.append(f"{'Archived' if process.archived else 'Restored'} “{process}”.")
    if "team" in before:
        old, new = (
            f"the team {each}" if each else "private use" for each in (source, process.team)
        )
        texts.append(f"Moved “{process}” from {old} to {new}.")
    teams = [each for each in dict.fromkeys([source, process.team]) if each]
    for text, team in product(texts, teams or [None]):
        audit.record(user, "process", text, team)


def _check_model(process: Process, model: ModelVersion) -> None:
    """The steps name the actions of one model, so only its version may change."""
    if process.model and process.model.family_id != model.family_id:
        raise InputError(
            f"the process uses {process.model}, and can only change to another version of that"
        )


def _require_place(user: User, team: Team | None) -> None:
    if team is None:
        return
    if role_in(user, team.pk) is None:
        raise Http404(f"There is no team {team.pk}.")
    require_in_team(user, Ability.EDIT, team)
