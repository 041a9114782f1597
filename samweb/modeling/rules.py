"""Saving rules, and putting them in words."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings

from planner.analysis.rules import parse_statuses, statuses_words
from planner.errors import InputError
from planner.formula import formula_text
from planner.model import Model
from planner.names import check_printable
from samweb.accounts.models import User
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.modeling.models import SavedRule


def save_rule(
    user: User, version: ModelVersion, must: str, statuses: Sequence[str], name: str = ""
) -> SavedRule:
    check_printable(name)
    model = load_model(version)
    conditions = parse_statuses(model, statuses, settings.LIMITS)
    texts = [formula_text(each) for each in conditions]
    for saved in version.family.rules.all():
        if set(saved.statuses) == set(texts):
            raise InputError(f"A rule already says that this must stay {saved.must}.")
    return version.family.rules.create(
        name=name, must=must, statuses=texts, words=statuses_words(model, conditions), author=user
    )


def describe_rule(saved: SavedRule, model: Model) -> dict[str, Any]:
    try:
        words = statuses_words(model, parse_statuses(model, saved.statuses, settings.LIMITS))
    except InputError:
        words = saved.words
    return {
        "id": saved.pk,
        "name": saved.name,
        "must": saved.must,
        "statuses": saved.statuses,
        "words": words,
    }
