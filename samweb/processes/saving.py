"""Creating and changing processes."""

from django.db import transaction

from planner.errors import InputError
from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.processes.documents import Document
from samweb.processes.models import Process


class StaleBaseError(Exception):
    """The process was saved by someone else since the revision that a change is based on."""


@transaction.atomic
def create_process(
    owner: User, name: str, model: ModelVersion | None, document: Document
) -> Process:
    process = Process.objects.create(owner=owner, name=name, model=model)
    _append(process, owner, document)
    return process


@transaction.atomic
def save_revision(process: Process, author: User, base: int, document: Document) -> None:
    """Sending what is stored already adds nothing, so a repeated request does no harm."""
    _lock(process)
    if document.xml == process.xml:
        return
    if base != process.revision:
        raise StaleBaseError(
            f"The process is now at revision {process.revision}, "
            f"but this change is based on revision {base}."
        )
    process.revision += 1
    process.save()
    _append(process, author, document)


@transaction.atomic
def change_details(
    process: Process, name: str | None = None, model: ModelVersion | None = None
) -> None:
    """A process keeps its first model, because its steps name that model's actions."""
    _lock(process)
    if model and process.model not in (None, model):
        raise InputError(f"the process already uses {process.model}, and cannot change its model")
    process.name = name or process.name
    process.model = model or process.model
    process.save()


def _lock(process: Process) -> None:
    process.refresh_from_db(from_queryset=Process.objects.select_for_update())


def _append(process: Process, author: User, document: Document) -> None:
    process.revisions.create(
        number=process.revision, author=author, xml=document.xml, original=document.original
    )
