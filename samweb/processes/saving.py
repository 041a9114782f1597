"""Creating and changing processes. Each function checks that its user may."""

from typing import TypedDict, Unpack

from django.db import transaction
from django.http import Http404

from planner.errors import InputError
from samweb.accounts.access import Ability, require, role_of
from samweb.accounts.models import Team, User
from samweb.catalog.models import ModelVersion
from samweb.processes.documents import Document
from samweb.processes.models import LONGEST_NAME, Process, Revision
from samweb.processes.signals import details_changed, revision_saved


class StaleBaseError(Exception):
    """The process was saved by someone else since the revision that a change is based on."""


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
    _append(process, owner, document)
    return process


def duplicate(
    process: Process, user: User, name: str | None = None, team: Team | None = None
) -> Process:
    """A draft of the latest revision, without the history. It is private unless given a team."""
    require(user, Ability.VIEW, process)
    name = name or f"Copy of {process.name}"[:LONGEST_NAME]
    return create_process(user, name, process.model, Document(process.xml), team)


@transaction.atomic
def save_revision(process: Process, author: User, base: int, document: Document) -> None:
    """Sending what is stored already adds nothing, so a repeated request does no harm."""
    process.lock()
    require(author, Ability.EDIT, process)
    if document.xml == process.xml:
        return
    if base != process.revision:
        raise StaleBaseError(
            f"The process is now at revision {process.revision}, "
            f"but this change is based on revision {base}."
        )
    process.revision += 1
    process.save()
    revision_saved.send(Process, process=process, revision=_append(process, author, document))


@transaction.atomic
def change_details(process: Process, user: User, **details: Unpack[Details]) -> None:
    """A process that leaves its team for none becomes the user's own."""
    process.lock()
    require(user, Ability.EDIT, process)
    changed = {name: new for name, new in details.items() if getattr(process, name) != new}
    if "model" in changed:
        _check_model(process, details["model"])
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
    details_changed.send(Process, process=process, user=user, before=before)


@transaction.atomic
def delete_process(process: Process, user: User) -> None:
    process.lock()
    require(user, Ability.MANAGE, process)
    process.delete()


def _check_model(process: Process, model: ModelVersion) -> None:
    """The steps name the actions of one model, so only its version may change."""
    if process.model and process.model.family_id != model.family_id:
        raise InputError(
            f"the process uses {process.model}, and can only change to another version of that"
        )


def _require_place(user: User, team: Team | None) -> None:
    if team is None:
        return
    newcomer = Process(team=team)
    if role_of(user, newcomer) is None:
        raise Http404(f"There is no team {team.pk}.")
    require(user, Ability.EDIT, newcomer)


def _append(process: Process, author: User, document: Document) -> Revision:
    return process.revisions.create(
        number=process.revision, author=author, xml=document.xml, original=document.original
    )
