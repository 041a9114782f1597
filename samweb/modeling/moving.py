"""The jobs about moving processes between versions. Only workers import this module."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from planner.budget import Watch
from planner.errors import InputError
from planner.versions.moving import Moved
from planner.versions.rescues import rescues
from samweb.accounts.access import Ability, require
from samweb.catalog.models import ModelVersion
from samweb.planning.answers import planner_of
from samweb.planning.models import Job
from samweb.processes.models import Process, Revision, Status
from samweb.processes.moves import movable_to, rewritten
from samweb.processes.saving import store_move


def each_moved(
    processes: QuerySet[Process], move: Callable[[Process], Moved], watch: Watch
) -> Iterator[tuple[Process, Moved]]:
    """A process that is deleted meanwhile is left out."""
    ids = list(processes.order_by("pk").values_list("pk", flat=True))
    for number, pk in enumerate(ids, 1):
        watch(f"Process {number} of {len(ids)}")
        with suppress(Process.DoesNotExist, Revision.DoesNotExist):
            process = processes.select_related("model").get(pk=pk)
            yield process, move(process)


def move_unaffected(job: Job, watch: Watch) -> dict[str, Any]:
    """Moves each process that loses nothing, gains no problem, and has no review to lose."""
    target, wanted = job.model, job.question["processes"]
    assert target is not None
    processes = movable_to(target, job.owner).filter(pk__in=wanted)
    for process, moved in each_moved(processes, lambda each: rewritten(each, target), watch):
        seen = (process.revision, process.model_id)
        with suppress(PermissionDenied, Process.DoesNotExist), transaction.atomic():
            process.lock()
            require(job.owner, Ability.EDIT, process)
            untouched = seen == (process.revision, process.model_id)
            if untouched and moved.unaffected and process.status == Status.DRAFT:
                store_move(process, job.owner, target, moved)
    there = set(Process.objects.filter(pk__in=wanted, model=target).values_list("pk", flat=True))
    return {"moved": sorted(there), "left": sorted(set(wanted) - there)}


def rescue(job: Job, watch: Watch) -> dict[str, Any]:
    process = Process.objects.filter(pk=job.question["process"], model=job.model).first()
    if process is None or process.model is None:
        raise InputError("The process is gone, or has moved to another version.")
    return {"rescues": rescues_in(process.xml, process.model, watch)}


def rescues_in(xml: str, version: ModelVersion, watch: Watch) -> list[dict[str, str]]:
    def report(_: str) -> None:
        watch("Looking at the red tasks")

    planner = planner_of(version.document_id)
    found = rescues(planner, xml, settings.PLANNER_OPTIONS, settings.LIMITS, report)
    return [asdict(each) for each in found]
