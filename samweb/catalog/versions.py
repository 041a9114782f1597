"""Publishing and deleting model versions."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from django.db import transaction
from django.db.models import ProtectedError

from planner.errors import InputError
from planner.formats.model_file import to_document
from planner.labels import inherit_labels
from planner.model import Model
from planner.names import check_printable
from planner.versions.renames import NO_RENAMES, Renames, checked_renames
from samweb.accounts import audit
from samweb.accounts.models import User
from samweb.catalog.loading import load_model
from samweb.catalog.models import LONGEST_NAME, ModelDocument, ModelFamily, ModelVersion
from samweb.catalog.signals import newest_changed, version_published


class VersionInUseError(Exception):
    """Its text says what to do."""


def latest_version(name: str) -> ModelVersion | None:
    return ModelVersion.objects.with_latest().filter(family__name=name).first()


def renames_between(source: ModelVersion, target: ModelVersion) -> Renames:
    """From the names of one version to those of an earlier or later one of the same model."""
    if source.family_id != target.family_id:
        return NO_RENAMES
    first, last = sorted([source.pk, target.pk])
    later = ModelVersion.objects.filter(family=source.family_id, pk__gt=first, pk__lte=last)
    stored = later.order_by("pk").values_list("renames", flat=True)
    renames = Renames.of(*(each for rounds in stored for each in rounds))
    return renames if source.pk == first else renames.inverse()


def told_renames(names: Mapping[str, str], model: Model, name: str = "") -> Renames:
    """The round that a user gave for the model as the next version of that name, or of its own."""
    if not names:
        return NO_RENAMES
    if (previous := latest_version(name or model.name)) is None:
        raise InputError("nothing can be renamed, since this is the model's first version")
    return checked_renames(names, load_model(previous), model)


def succeeding(model: Model, name: str = "", renames: Renames = NO_RENAMES) -> Model:
    """The model as the next version of that name, or of its own: it inherits the labels."""
    model = replace(model, name=name or model.name)
    check_name(model.name)
    previous = latest_version(model.name)
    return inherit_labels(model, load_model(previous), renames) if previous else model


def check_name(name: str) -> None:
    if len(name) > LONGEST_NAME:
        raise InputError(f"the model's name may have at most {LONGEST_NAME} characters")
    check_printable(name)


@transaction.atomic
def publish(
    user: User | None, model: Model, document: ModelDocument, renames: Renames = NO_RENAMES
) -> ModelVersion:
    """Stores the model as the next version of its name.

    The document is the model's, from `as_document`. The renames lead from the newest version to it.
    """
    family, _ = ModelFamily.objects.select_for_update().get_or_create(name=model.name)
    family.last_version += 1
    family.save()
    version = family.versions.create(
        version=family.last_version,
        document=store_document(document),
        object_count=len(model.objects),
        variable_count=len(model.variables),
        action_count=len(model.actions),
        renames=list(renames.rounds),
        imported_by=user,
    )
    audit.record(user, "import", f"Published {version}.")
    newest_changed.send(ModelFamily, family=family, renames=renames)
    version_published.send(ModelVersion, version=version, user=user)
    return version


@transaction.atomic
def delete_version(user: User, version: ModelVersion) -> None:
    """The model's last version takes the model with it. A second request does nothing."""
    family = ModelFamily.objects.select_for_update().filter(pk=version.family_id).first()
    if family is None or not family.versions.filter(pk=version.pk).exists():
        return
    _pass_renames_on(version)
    try:
        version.delete()
    except ProtectedError as error:
        raise VersionInUseError(
            f"{version} is in use and cannot be deleted. Move its processes to another version."
        ) from error
    audit.record(user, "deletion", f"Deleted {version}.")
    discard_document(version.document_id)
    if not family.versions.exists():
        family.delete()


def _pass_renames_on(version: ModelVersion) -> None:
    """The next version takes over the renames of one that goes, so that the chain stays whole."""
    version.refresh_from_db(fields=["renames"])
    if heir := version.family.versions.filter(pk__gt=version.pk).last():
        heir.renames = version.renames + heir.renames
        heir.save(update_fields=["renames"])
    else:
        back = Renames.of(*version.renames).inverse()
        newest_changed.send(ModelFamily, family=version.family, renames=back)


def as_document(model: Model) -> ModelDocument:
    """It is not stored yet. This can take seconds, so do it before a transaction begins."""
    text = json.dumps(to_document(model), separators=(",", ":"))
    return ModelDocument(digest=hashlib.sha256(text.encode()).hexdigest(), text=text)


def store_document(document: ModelDocument) -> ModelDocument:
    stored = ModelDocument.objects.defer("text")
    return stored.get_or_create(digest=document.digest, defaults={"text": document.text})[0]


def discard_document(digest: str) -> None:
    """Deletes it, unless another version or import has the same content."""
    with suppress(ProtectedError):
        ModelDocument.objects.filter(digest=digest).delete()
