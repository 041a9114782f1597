"""An import, from its upload through reading and labelling to its publication."""

from collections.abc import Collection, Mapping
from dataclasses import asdict
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from planner.budget import Watch
from planner.errors import InputError
from planner.formats import Imported, Source, read_model
from planner.labels import labels_of, with_labels
from planner.model import Model
from planner.names import check_printable
from samweb.accounts.access import require_model_import
from samweb.accounts.models import User
from samweb.catalog import versions
from samweb.catalog.loading import load_document
from samweb.catalog.models import LONGEST_NAME, ModelDocument, ModelFamily, ModelVersion
from samweb.modeling.kinds import IMPORT
from samweb.modeling.models import Draft, Upload
from samweb.planning import jobs
from samweb.planning.attempt import WithdrawnError, storable
from samweb.planning.models import Job, State


class OvertakenError(Exception):
    """The draft was changed, or another version published, since the draft was looked at."""


def drafts_of(user: User) -> QuerySet[Draft]:
    return Draft.objects.filter(job__owner=user).select_related("job")


def draft_or_404(user: User, pk: int) -> Draft:
    return get_object_or_404(Job, pk=pk, owner=user, kind=IMPORT.name).draft


@transaction.atomic
def start(
    user: User, file: Source, problem: Source | None = None, name: str = "", **choices: Any
) -> Draft:
    """Has a worker read the files. The `choices` are those of `read_model` about proposals.

    The user's earlier imports that came to nothing are cleared away.
    """
    require_model_import(user)
    versions.check_name(name)
    for failed in drafts_of(user).filter(job__state__in=(State.ERROR, State.CANCELLED)):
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
            _store(draft, imported, document)
            if not imported.proposals:
                draft.uploads.all().delete()
    return {}


def reject(draft: Draft, rejected: Collection[str]) -> None:
    """Reads the upload again, with all proposals but these."""
    if found_by(draft) is None or not draft.proposals:
        raise InputError("this import has no proposals")
    imported = read_model(*_files(draft.uploads.all()), limits=settings.LIMITS, rejected=rejected)
    document = versions.as_document(imported.model)
    with transaction.atomic():
        _lock(draft)
        previous = draft.document_id
        _store(draft, imported, document)
        if previous:
            versions.discard_document(previous)


def _files(uploads: QuerySet[Upload]) -> list[Source]:
    return [Source(each.name, bytes(each.data)) for each in uploads]


def _store(draft: Draft, imported: Imported, document: ModelDocument) -> None:
    draft.document = versions.store_document(document)
    draft.warnings = [storable(each) for each in imported.warnings]
    draft.proposals = [asdict(each) for each in imported.proposals]
    draft.save()


def found_by(draft: Draft) -> Model | None:
    """The model as it was read. A cancelled import has none, even if its worker got to the end."""
    if draft.job.state != State.DONE or draft.document_id is None:
        return None
    return load_document(draft.document_id)


def model_of(draft: Draft) -> Model:
    """The model as it would be published now."""
    if (found := found_by(draft)) is None:
        raise InputError("this import has not been read")
    return with_labels(versions.succeeding(found, draft.name), draft.labels)


def change(draft: Draft, name: str = "", labels: Mapping[str, str] | None = None) -> None:
    """Labels are added to those given before."""
    versions.check_name(name)
    items = labels_of(model_of(draft))
    for item, label in (labels or {}).items():
        if item not in items:
            raise InputError(f"the model has no item {item[:200]!r} to label")
        check_printable(label)
    with transaction.atomic():
        _lock(draft)
        draft.labels.update(labels or {})
        draft.name = name or draft.name
        draft.save()


def publish(user: User, draft: Draft, **expected: int | None) -> ModelVersion:
    """`replaces`, if given, is the id of the version that the caller takes to be the newest."""
    require_model_import(user)
    seen = (
        draft.name,
        draft.labels,
        draft.document_id,
        expected.get("replaces", _latest_id(draft)),
    )
    model = model_of(draft)
    document = versions.as_document(model)
    with transaction.atomic():
        _lock(draft)
        ModelFamily.objects.select_for_update().filter(name=draft.name).first()
        if seen != (draft.name, draft.labels, draft.document_id, _latest_id(draft)):
            raise OvertakenError(
                f"This import or the versions of {draft.name} have changed meanwhile. "
                "Open the import again."
            )
        version = versions.publish(user, model, document)
        discard(draft)
    return version


def _latest_id(draft: Draft) -> int | None:
    latest = versions.latest_version(draft.name)
    return latest.pk if latest else None


@transaction.atomic
def discard(draft: Draft) -> None:
    """A worker that is still reading finds its job gone, and stops."""
    _lock(draft)
    draft.job.delete()
    if draft.document_id:
        versions.discard_document(draft.document_id)


def _lock(draft: Draft) -> None:
    get_object_or_404(Draft.objects.select_for_update(), pk=draft.pk)
    draft.refresh_from_db()
