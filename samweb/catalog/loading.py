"""From a stored version to the planner's `Model`."""

import json
from functools import lru_cache

from planner.formats.model_file import from_document
from planner.model import Model
from samweb.catalog.models import ModelDocument, ModelVersion


def load_model(version: ModelVersion) -> Model:
    """Each process keeps the few models that it used last."""
    return load_document(version.document_id)


@lru_cache(maxsize=8)
def load_document(digest: str) -> Model:
    return from_document(json.loads(ModelDocument.objects.get(digest=digest).text))
