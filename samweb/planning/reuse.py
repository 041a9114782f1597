"""Answering a request from the stored answer to an equal one."""

import hashlib
import json
from importlib.metadata import version
from typing import Any

from samweb.catalog.models import ModelVersion
from samweb.planning.kinds import Kind
from samweb.planning.models import Job, State
from samweb.planning.questions import Question

_RELEASE = version("samweb")


def fingerprint(kind: Kind, model: ModelVersion | None, question: Question) -> str:
    """Equal for equal requests, and empty if the kind's answers are not reused."""
    if not (kind.reusable and model):
        return ""
    request = json.dumps([_RELEASE, kind.name, model.pk, question], sort_keys=True)
    return hashlib.sha256(request.encode()).hexdigest()


def stored_answer(fingerprint: str) -> dict[str, Any] | None:
    """Never one that was cut off, because another try may get further."""
    if not fingerprint:
        return None
    equal = Job.objects.filter(fingerprint=fingerprint, state=State.DONE, answer__complete=True)
    return equal.values_list("answer", flat=True).first()
