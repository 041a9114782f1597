"""Starting a draft without a file, and changing any draft."""

from collections.abc import Collection, Mapping, Sequence
from copy import copy
from typing import Any

from django.db import transaction

from planner.errors import InputError
from planner.names import check_printable, some_of
from samweb.accounts.access import require_model_editing
from samweb.accounts.models import User
from samweb.catalog import versions
from samweb.catalog.models import ModelVersion
from samweb.modeling.drafts import importing
from samweb.modeling.drafts.content import Content, items
from samweb.modeling.drafts.integrity import check_content
from samweb.modeling.drafts.publishing import origins_from
from samweb.modeling.drafts.rebasing import rebase
from samweb.modeling.drafts.store import (
    OvertakenError,
    base_of,
    content_of,
    drafts_for,
    packed,
    write,
)
from samweb.modeling.kinds import IMPORT
from samweb.modeling.models import Draft
from samweb.planning.models import Job, State


def start_empty(user: User, name: str) -> Draft:
    require_model_editing(user)
    versions.check_name(name)
    if versions.latest_version(name):
        raise InputError(f"There is a model named {name}. Edit that one, or choose another name.")
    return _create(user, name=name)


@transaction.atomic
def start_from(user: User, version: ModelVersion) -> Draft:
    """A draft of the version. If there is one already, the user joins it."""
    require_model_editing(user)
    existing = drafts_for(user).filter(based_on=version, name=version.name).first()
    return existing or _create(
        user, name=version.name, based_on=version, document_id=version.document_id
    )


@transaction.atomic
def _create(user: User, **fields: Any) -> Draft:
    job = Job.objects.create(owner=user, kind=IMPORT.name, state=State.DONE, question={"file": ""})
    return Draft.objects.create(job=job, **fields)


def save(
    user: User, draft: Draft, revision: int, changed: Content, order: Sequence[str] | None = None
) -> None:
    """Replaces the changed objects. `order` lists all that stay; new ones go last without it."""
    if revision != draft.revision:
        raise OvertakenError(f"{draft.editor or 'Someone'} has changed the draft meanwhile.")
    before = content_of(draft)
    objects = {each["id"]: each for each in [*before, *changed]}
    if unknown := [key for key in order or () if key not in objects]:
        raise InputError(f"the draft has no object {some_of(unknown)}")
    content = [objects[key] for key in (objects if order is None else order)]
    check_content(content, before)
    write(user, draft, content=packed(draft, content))


def change(user: User, draft: Draft, **changes: Any) -> None:
    """Changes how the draft is read, whatever others have edited meanwhile. See `_change`."""
    while True:
        draft.refresh_from_db(fields=[field.name for field in Draft._meta.concrete_fields])
        try:
            return _change(user, draft, **changes)
        except OvertakenError:
            continue


def _change(
    user: User,
    draft: Draft,
    name: str = "",
    labels: Mapping[str, str] | None = None,
    rejected: Collection[str] | None = None,
    renames: Mapping[str, str] | None = None,
) -> None:
    """Labels are added to those given before; `rejected` and `renames` replace theirs."""
    versions.check_name(name)
    old, new, previous = base_of(draft), copy(draft), draft.document_id
    _check_labels(labels or {}, {entry["id"] for _, entry in items(old)})
    new.labels = draft.labels | dict(labels or {})
    if name and name != draft.name:
        new.name, new.origins = name, {}
    if renames is not None:
        new.origins = origins_from(new, renames)
    if rejected is not None:
        importing.read_again(new, rejected)
    try:
        if draft.content is not None and (base := base_of(new)) != old:
            content, conflicts = rebase(content_of(draft), old, base)
            if conflicts and (labels or rejected is not None):
                raise InputError(
                    f"This would overwrite the edits to {some_of(conflicts)}. "
                    "Undo them first, or make the change in the editor."
                )
            check_content(content)
            new.content = packed(new, content)
        fields = ("name", "labels", "origins", "document_id", "warnings", "proposals", "content")
        write(user, draft, **{each: getattr(new, each) for each in fields})
    finally:
        # Only the reading that the draft does not hold now can be deleted.
        for digest in filter(None, {previous, new.document_id} - {draft.document_id}):
            versions.discard_document(digest)


def _check_labels(labels: Mapping[str, str], known: Collection[str]) -> None:
    for item, label in labels.items():
        if item not in known:
            raise InputError(f"the model has no item {item[:200]!r} to label")
        check_printable(label)
