"""Turning uploaded files into a model version."""

import hashlib
import json
from typing import Any

from django.conf import settings
from django.core.files import File
from django.db import transaction

from planner.errors import InputError
from planner.formats import Source, read_model
from planner.formats.model_file import to_document
from planner.model import Model
from samweb.accounts.models import User
from samweb.catalog.models import LONGEST_NAME, ModelDocument, ModelFamily, ModelVersion
from samweb.sizes import too_large


def import_model(
    user: User | None, file: "File[Any]", problem: "File[Any] | None" = None
) -> tuple[ModelVersion, tuple[str, ...]]:
    """The new version and the reader's warnings. On `InputError`, nothing is stored."""
    if file.size + (problem.size if problem else 0) > settings.LIMITS.model_bytes:
        raise too_large("the model upload", settings.LIMITS.model_bytes).at(file.name)
    imported = read_model(
        _source(file), _source(problem) if problem else None, limits=settings.LIMITS
    )
    if len(imported.model.name) > LONGEST_NAME:
        cause = f"the model's name may have at most {LONGEST_NAME} characters"
        raise InputError(cause, file.name)
    return _store(imported.model, user), imported.warnings


def _source(file: "File[Any]") -> Source:
    return Source(file.name or "the upload", file.read())


def _store(model: Model, user: User | None) -> ModelVersion:
    text = json.dumps(to_document(model), separators=(",", ":"))
    digest = hashlib.sha256(text.encode()).hexdigest()
    with transaction.atomic():
        document, _ = ModelDocument.objects.get_or_create(digest=digest, defaults={"text": text})
        family, _ = ModelFamily.objects.select_for_update().get_or_create(name=model.name)
        latest = family.versions.first()
        return family.versions.create(
            version=latest.version + 1 if latest else 1,
            document=document,
            object_count=len(model.objects),
            variable_count=len(model.variables),
            action_count=len(model.actions),
            imported_by=user,
        )
