"""From a stored version to the planner's `Model`."""

import json
from functools import lru_cache
from threading import Lock

from planner.formats.model_file import from_document
from planner.model import Model
from samweb.catalog.models import ModelDocument, ModelVersion


def load_model(version: ModelVersion) -> Model:
    """Each process keeps the few models that it used last."""
    return load_document(version.document_id)


def load_document(digest: str) -> Model:
    """Requests that come at once wait for the first of them to load it."""
    with _lock_of(digest):
        return _loaded(digest)


@lru_cache
def _lock_of(digest: str) -> Lock:
    return Lock()


@lru_cache(maxsize=8)
def _loaded(digest: str) -> Model:
    return from_document(json.loads(ModelDocument.objects.get(digest=digest).text))
