"""Making a draft the next version of its name, with the renames that lead there."""

from collections.abc import Mapping

from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.errors import InputError
from planner.versions.items import items_of, parts_of
from planner.versions.renames import NO_RENAMES, Renames, checked_renames
from samweb.accounts.access import require_model_editing
from samweb.accounts.models import User
from samweb.catalog import versions
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelFamily, ModelVersion
from samweb.modeling.drafts.content import items
from samweb.modeling.drafts.store import OvertakenError, content_of, discard, model_of
from samweb.modeling.models import Draft


def publish(user: User, draft: Draft, **expected: int | None) -> ModelVersion:
    """The caller may say which `revision` it saw, and the id of the version that it `replaces`."""
    require_model_editing(user)
    revision = expected.get("revision", draft.revision)
    seen = (revision, revision, expected.get("replaces", _latest_id(draft)))
    model = model_of(draft)
    if not model.objects:
        raise InputError("A model needs at least one business object.")
    document, renames = versions.as_document(model), renames_of(draft)
    with transaction.atomic():
        locked = get_object_or_404(Draft.objects.select_for_update().only("revision"), pk=draft.pk)
        ModelFamily.objects.select_for_update().filter(name=draft.name).first()
        if seen != (draft.revision, locked.revision, _latest_id(draft)):
            raise OvertakenError(
                f"This draft or the versions of {draft.name} have changed meanwhile. "
                "Look at the draft again."
            )
        version = versions.publish(user, model, document, renames)
        discard(draft)
    return version


def renames_of(draft: Draft) -> Renames:
    """From the newest version of the draft's name to the draft."""
    latest = versions.latest_version(draft.name)
    if latest is None or (draft.content is None and not draft.origins and not draft.based_on):
        return NO_RENAMES
    base = _base_version(draft, latest)
    known = set(items_of(load_model(base)))
    entries = (entry for _, entry in items(content_of(draft)))
    names = {draft.origins.get(each["id"], each["id"]): each["name"] for each in entries}
    own = {was: name for was, name in names.items() if was in known and name != parts_of(was).name}
    renames = versions.renames_between(latest, base).then(Renames.of(own))
    return Renames.of(renames.between(load_model(latest), model_of(draft)))


def origins_from(draft: Draft, told: Mapping[str, str]) -> dict[str, str]:
    """The `origins` under which exactly these renames lead from the newest version to the draft."""
    latest = versions.latest_version(draft.name)
    if latest is None:
        raise InputError(f"there is no version of {draft.name} in which to rename anything")
    forward = checked_renames(told, load_model(latest), model_of(draft))
    back = forward.inverse().then(versions.renames_between(latest, _base_version(draft, latest)))
    origins = {entry["id"]: back.item(item) or "" for item, entry in items(content_of(draft))}
    return {key: was for key, was in origins.items() if key != was}


def _base_version(draft: Draft, latest: ModelVersion) -> ModelVersion:
    """The version in whose spelling the draft knows what its items were."""
    base = draft.based_on
    return base if base and base.family_id == latest.family_id else latest


def _latest_id(draft: Draft) -> int | None:
    latest = versions.latest_version(draft.name)
    return latest.pk if latest else None
