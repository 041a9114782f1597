"""Finding, reading, writing and discarding drafts."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from planner.errors import InputError
from planner.labels import inherit_labels, with_labels
from planner.model import Model
from planner.versions.items import items_of, parts_of
from planner.versions.renames import Renames
from samweb.accounts.access import may_edit_models
from samweb.accounts.models import User
from samweb.catalog import versions
from samweb.catalog.loading import load_document
from samweb.modeling.drafts.content import Content, Entry, to_content, to_model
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


@dataclass(frozen=True)
class _Base:
    """All that the model to start from depends on."""

    document: str | None
    previous: str | None
    """The document whose labels a file inherits."""
    origins: tuple[tuple[str, str], ...]
    labels: tuple[tuple[str, str], ...]

    @classmethod
    def of(cls, draft: Draft) -> "_Base":
        if not draft.is_read:
            raise InputError("this import has not been read")
        latest = versions.latest_version(draft.name) if draft.file else None
        previous = latest.document_id if latest else None
        return cls(draft.document_id, previous, (*draft.origins.items(),), (*draft.labels.items(),))

    def model(self) -> Model:
        model = load_document(self.document) if self.document else Model("", ())
        if self.previous:
            own = set(items_of(model))
            told = {was: parts_of(item).name for item, was in self.origins if was and item in own}
            model = inherit_labels(model, load_document(self.previous), Renames.of(told))
        return with_labels(model, dict(self.labels)) if self.labels else model


@lru_cache(maxsize=4)
def _entries(base: _Base) -> dict[str, Entry]:
    return {each["id"]: each for each in to_content(base.model())}


def base_of(draft: Draft) -> Content:
    """The objects that the edits start from. They are shared, and must not be changed in place."""
    return list(_entries(_Base.of(draft)).values())


def content_of(draft: Draft) -> Content:
    base = _entries(_Base.of(draft))
    stored = base if draft.content is None else draft.content
    return [base[each] if isinstance(each, str) else each for each in stored]


def packed(draft: Draft, content: Content) -> list[str | Entry]:
    """The content as it is stored: an object that is as it began is only named by its id."""
    base = _entries(_Base.of(draft))
    return [
        each["id"] if (began := base.get(each["id"])) is each or began == each else each
        for each in content
    ]


def model_of(draft: Draft) -> Model:
    """The model as it would be published now."""
    if draft.content is None:
        return replace(_Base.of(draft).model(), name=draft.name)
    return to_model(draft.name, content_of(draft))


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
