"""Models that are not published yet: begun from nothing, from a file or from a version."""

from samweb.modeling.drafts.publishing import publish, renames_of
from samweb.modeling.drafts.store import (
    OvertakenError,
    discard,
    draft_or_404,
    drafts_for,
    model_of,
)

__all__ = [
    "OvertakenError",
    "discard",
    "draft_or_404",
    "drafts_for",
    "model_of",
    "publish",
    "renames_of",
]
