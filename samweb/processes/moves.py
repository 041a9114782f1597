"""A process's diagram as another version of its model needs it. Nothing here is saved."""

import json
from dataclasses import replace
from functools import lru_cache

from django.conf import settings
from django.db.models import Q, QuerySet

from planner.bpmn.merging import merge
from planner.versions.correspondence import Correspondence
from planner.versions.moving import Moved, move_process
from planner.versions.renames import Renames
from samweb.accounts.access import Ability, teams_of
from samweb.accounts.models import User
from samweb.catalog.loading import load_document
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import renames_between
from samweb.processes.models import Move, Process


def outdated_by(version: ModelVersion) -> QuerySet[Process]:
    """The processes on an earlier version of the same model, but for the archived ones."""
    return Process.objects.filter(
        model__family=version.family_id, model__lt=version.pk, archived=False
    )


def movable_to(version: ModelVersion, user: User) -> QuerySet[Process]:
    own = Q(owner=user, team=None) | Q(team__in=teams_of(user, Ability.EDIT))
    return outdated_by(version).filter(own)


def moves_of(process: Process) -> QuerySet[Move]:
    """The latest first."""
    moves = Move.objects.filter(revision__process=process).order_by("-revision__number")
    return moves.select_related("revision__author").defer("revision__delta", "revision__original")


def first_move_after(process: Process, number: int) -> Move | None:
    """Its source is the version that the revision was saved under."""
    return moves_of(process).filter(revision__number__gt=number).last()


def rewritten(process: Process, target: ModelVersion) -> Moved:
    """A move back to where the last one came from also brings back what that one lost."""
    assert process.model is not None
    renames = renames_between(process.model, target)
    versions = _correspondence(process.model.document_id, target.document_id, renames)
    last = moves_of(process).first()
    if last is None or last.source_id != target.pk:
        return move_process(process.xml, versions, settings.LIMITS)
    before, after = (process.xml_at(last.revision.number - back) for back in (1, 0))
    if process.xml == after:
        return Moved(before)
    base, edited = (move_process(each, versions, settings.LIMITS) for each in (after, process.xml))
    if (merged := merge(base.xml, edited.xml, before)).conflicts:
        return edited
    undone = {each.finding for each in base.problems}
    return replace(
        edited,
        xml=merged.xml,
        losses=tuple(each for each in edited.losses if each not in base.losses),
        problems=tuple(each for each in edited.problems if each.finding not in undone),
    )


def revision_for_present_version(process: Process, number: int) -> str:
    """A revision's text, carried over if the process has moved since."""
    since = first_move_after(process, number) if number < process.revision else None
    return carried(process, process.xml_at(number), since) if since else process.xml_at(number)


def carried(process: Process, xml: str, since: Move) -> str:
    """A diagram from before that move, for the version that the process has now."""
    assert process.model is not None
    later = moves_of(process).filter(revision__number__gte=since.revision.number).reverse()
    if since.document_id == process.model.document_id:
        return xml
    renames = Renames.of(*(each for move in later for each in move.renames))
    versions = _correspondence(since.document_id, process.model.document_id, renames)
    return move_process(xml, versions, settings.LIMITS).xml


def _correspondence(old: str, new: str, renames: Renames) -> Correspondence:
    return _remembered(old, new, json.dumps(renames.rounds))


@lru_cache(maxsize=4)
def _remembered(old: str, new: str, rounds: str) -> Correspondence:
    """Many processes take the same way, one after the other."""
    return Correspondence(load_document(old), load_document(new), Renames.of(*json.loads(rounds)))
