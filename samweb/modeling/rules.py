"""Saving rules, and putting them in words.

They are stored in the names of their model's newest version, and translated for any other.
"""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django.conf import settings
from django.db import transaction
from django.dispatch import receiver

from planner.analysis.rules import parse_statuses, statuses_words
from planner.errors import InputError
from planner.formula import formula_text
from planner.model import Model
from planner.names import check_printable
from planner.versions.items import with_facts_respelt
from planner.versions.renames import Renames
from samweb.accounts.models import User
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelFamily, ModelVersion
from samweb.catalog.signals import newest_changed
from samweb.catalog.versions import renames_between
from samweb.modeling.models import SavedRule


def rules_of(version: ModelVersion) -> list[SavedRule]:
    """The model's rules, in this version's names."""
    renames = _from_newest(version)
    return [respelt(saved, renames) for saved in version.family.rules.all()]


def respelt(saved: SavedRule, renames: Renames) -> SavedRule:
    """A copy, which is not saved."""
    carried = copy(saved)
    carried.statuses = [with_facts_respelt(each, renames.spelling) for each in saved.statuses]
    return carried


@receiver(newest_changed)
def _follow_renames(family: ModelFamily, renames: Renames, **_: Any) -> None:
    for saved in family.rules.all() if renames.rounds else ():
        respelt(saved, renames).save(update_fields=["statuses"])


def _from_newest(version: ModelVersion) -> Renames:
    return renames_between(version.family.versions.first() or version, version)


def save_rule(
    user: User, version: ModelVersion, must: str, statuses: Sequence[str], name: str = ""
) -> SavedRule:
    check_printable(name)
    model = load_model(version)
    conditions = parse_statuses(model, statuses, settings.LIMITS)
    texts = [formula_text(each) for each in conditions]
    words = statuses_words(model, conditions)
    rule = SavedRule(
        family=version.family, name=name, must=must, statuses=texts, words=words, author=user
    )
    with transaction.atomic():
        ModelFamily.objects.select_for_update().filter(pk=version.family_id).first()
        for saved in rules_of(version):
            if set(saved.statuses) == set(texts):
                raise InputError(f"A rule already says that this must stay {saved.must}.")
        stored = respelt(rule, _from_newest(version).inverse())
        stored.save()
    rule.pk = stored.pk
    return rule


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
