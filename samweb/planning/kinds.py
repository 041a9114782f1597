"""The kinds of job. An app adds its own by calling `register` while Django starts."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias, cast

from django.utils.module_loading import import_string

from planner.budget import Watch
from samweb.planning.models import Job

Answerer: TypeAlias = Callable[[Job, Watch], dict[str, Any]]
"""It may run more than once for a job. An `InputError` that it raises is shown to the user."""


@dataclass(frozen=True)
class Kind:
    name: str
    answered_by: str
    """A dotted path, because only workers may import the code that searches."""
    long: bool = False
    """Whether it usually takes longer than a user waits for a click."""
    reusable: bool = False
    """Whether an answer depends on model and question alone, and says if it is `complete`."""

    def answerer(self) -> Answerer:
        return cast(Answerer, import_string(self.answered_by))


KINDS: dict[str, Kind] = {}


def register(kind: Kind) -> Kind:
    KINDS[kind.name] = kind
    return kind


PLAN = register(Kind("plan", "samweb.planning.answers.plan", reusable=True))
MENU = register(Kind("menu", "samweb.planning.answers.menu", reusable=True))
