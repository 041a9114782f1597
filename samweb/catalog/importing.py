"""Reading uploaded files as a model."""

from collections.abc import Collection, Mapping
from typing import Any

from django.conf import settings
from django.core.files import File

from planner.formats import Imported, Source, read_model
from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import as_document, publish, succeeding, told_renames
from samweb.sizes import too_large


def import_model(
    user: User | None,
    file: "File[Any]",
    problem: "File[Any] | None" = None,
    name: str = "",
    as_written: bool = False,
    rejected: Collection[str] = (),
    renames: Mapping[str, str] | None = None,
) -> tuple[ModelVersion, Imported]:
    """The new version, and what the reader found. On `InputError`, nothing is stored."""
    files = sources(file, problem)
    imported = read_model(*files, limits=settings.LIMITS, as_written=as_written, rejected=rejected)
    told = told_renames(renames or {}, imported.model, name)
    model = succeeding(imported.model, name, told)
    return publish(user, model, as_document(model), told), imported


def sources(file: "File[Any]", problem: "File[Any] | None") -> tuple[Source, Source | None]:
    if file.size + (problem.size if problem else 0) > settings.LIMITS.model_bytes:
        raise too_large("the model upload", settings.LIMITS.model_bytes).at(file.name)
    return _source(file), _source(problem) if problem else None


def _source(file: "File[Any]") -> Source:
    return Source(file.name or "the upload", file.read())
