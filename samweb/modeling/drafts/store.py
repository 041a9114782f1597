"""Finding, reading, writing and discarding drafts."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from planner.errors import InputError
from planner.labels import with_labels
from planner.model import Model
from planner.versions.renames import Renames, items_of, own_name
from samweb.accounts.access import may_edit_models
from samweb.accounts.models import User
from samweb.catalog import versions
from samweb.catalog.loading import load_document
from samweb.modeling.drafts.content import Content, to_content, to_model
from samweb.modeling.models import Draft


class OvertakenError(Exception):
    """The draft was changed, or another version published, since the draft was looked at."""


def drafts_for(user: User) -> QuerySet[Draft]:
    """All who may edit models share all drafts. The large fields are fetched on first use."""
    drafts = Draft.objects.all() if may_edit_models(user) else Draft.objects.none()
    related = drafts.select_related("job__owner", "editor", "based_on__family")
    return related.defer("content", "findings")


def draft_or_404(user: User, pk: int) -> Draft:
    return get_object_or_404(drafts_for(user), pk=pk)


def whole_draft_or_404(user: User, pk: int) -> Draft:
    """With the content that belongs to its revision."""
    return get_object_or_404(drafts_for(user).defer(None).defer("findings"), pk=pk)


def base_of(draft: Draft) -> Model:
    """The model that the edits start from. A file inherits the labels of the newest version."""
    if not draft.is_read:
        raise InputError("this import has not been read")
    objects = load_document(draft.document_id).objects if draft.document_id else ()
    model = Model(draft.name, objects)
    if draft.file:
        kept = (item for item in items_of(model) if draft.origins.get(item))
        told = {draft.origins[item]: own_name(item) for item in kept} if draft.origins else {}
        model = versions.succeeding(model, draft.name, Renames.of(told))
    return with_labels(model, draft.labels) if draft.labels else model


def content_of(draft: Draft) -> Content:
    content: Content | None = draft.content
    return to_content(base_of(draft)) if content is None else content


def model_of(draft: Draft) -> Model:
    """The model as it would be published now."""
    return base_of(draft) if draft.content is None else to_model(draft.name, draft.content)


def write(user: User, draft: Draft, **fields: Any) -> None:
    """Stores the next revision, unless someone has stored one since the draft was fetched."""
    fields |= {"revision": draft.revision + 1, "editor": user, "changed": timezone.now()}
    if not Draft.objects.filter(pk=draft.pk, revision=draft.revision).update(**fields):
        raise OvertakenError("The draft has been changed meanwhile.")
    for name, value in fields.items():
        setattr(draft, name, value)


@transaction.atomic
def discard(draft: Draft) -> None:
    """A worker that is still reading finds its job gone, and stops."""
    locked = get_object_or_404(Draft.objects.select_for_update().only("document"), pk=draft.pk)
    draft.job.delete()
    if locked.document_id:
        versions.discard_document(locked.document_id)
