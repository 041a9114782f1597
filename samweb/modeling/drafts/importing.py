"""Starting a draft from a file, which a worker reads."""

from collections.abc import Collection
from dataclasses import asdict
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet

from planner.budget import Watch
from planner.errors import InputError
from planner.formats import Imported, Source, read_model
from samweb.accounts.access import require_model_editing
from samweb.accounts.models import User
from samweb.catalog import versions
from samweb.catalog.models import LONGEST_NAME, ModelDocument
from samweb.modeling.drafts.store import discard, drafts_for
from samweb.modeling.kinds import IMPORT
from samweb.modeling.models import Draft, Upload
from samweb.planning import jobs
from samweb.planning.attempt import WithdrawnError, storable
from samweb.planning.models import Job, State


@transaction.atomic
def start(
    user: User, file: Source, problem: Source | None = None, name: str = "", **choices: Any
) -> Draft:
    """Has a worker read the files. The `choices` are those of `read_model` about proposals.

    The user's earlier imports that came to nothing are cleared away.
    """
    require_model_editing(user)
    versions.check_name(name)
    ended = (State.ERROR, State.CANCELLED)
    for failed in drafts_for(user).filter(job__owner=user, job__state__in=ended):
        discard(failed)
    draft = Draft.objects.create(
        job=jobs.submit(user, IMPORT, None, {"file": file.name, "choices": choices}), name=name
    )
    for source in filter(None, [file, problem]):
        draft.uploads.create(name=source.name, data=source.data)
    return draft


def read(job: Job, watch: Watch) -> dict[str, Any]:
    """Turns the uploads into a model, unless an earlier attempt has done it."""
    if files := _files(Upload.objects.filter(draft=job.pk, draft__document=None)):
        choices = job.question.get("choices", {})
        imported = read_model(*files, limits=settings.LIMITS, watch=watch, **choices)
        watch("Storing the model")
        document = versions.as_document(imported.model)
        with transaction.atomic():
            draft = Draft.objects.select_for_update().filter(pk=job.pk).first()
            if draft is None:
                raise WithdrawnError
            draft.name = draft.name or imported.model.name[:LONGEST_NAME].rstrip()
            _take(draft, imported, document)
            draft.save()
            if not imported.proposals:
                draft.uploads.all().delete()
    return {}


def read_again(draft: Draft, rejected: Collection[str]) -> None:
    """Gives the draft, unsaved, the reading of its upload with all proposals but these."""
    if not draft.proposals:
        raise InputError("this import has no proposals")
    imported = read_model(*_files(draft.uploads.all()), limits=settings.LIMITS, rejected=rejected)
    _take(draft, imported, versions.as_document(imported.model))


def _files(uploads: QuerySet[Upload]) -> list[Source]:
    return [Source(each.name, bytes(each.data)) for each in uploads]


def _take(draft: Draft, imported: Imported, document: ModelDocument) -> None:
    draft.document = versions.store_document(document)
    draft.warnings = [storable(each) for each in imported.warnings]
    draft.proposals = [asdict(each) for each in imported.proposals]
