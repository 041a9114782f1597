"""What a model would break in place of another. Only workers and commands import this module."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import cache
from typing import Any, TypeVar

from django.conf import settings
from django.db.models import QuerySet

from planner.analysis.differences import differences
from planner.analysis.exploration import flips
from planner.budget import Watch
from planner.errors import InputError
from planner.model import Model
from planner.solve import Planner
from planner.versions.choices import rename_choices
from planner.versions.correspondence import Correspondence
from planner.versions.moving import Moved, move_process
from planner.versions.renames import NO_RENAMES, Renames
from samweb.accounts.access import may_count_all_processes, visible_to
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import renames_between
from samweb.modeling import drafts
from samweb.modeling.answers import explorer_of
from samweb.modeling.models import Draft
from samweb.modeling.moving import each_moved, rescues_in
from samweb.modeling.rules import describe_rule, respelt, rules_of
from samweb.planning.answers import planner_of
from samweb.planning.models import Job
from samweb.processes.models import Process
from samweb.processes.moves import rewritten

MOST_DIFFERENCES = 5000

Row = TypeVar("Row")


def answer(job: Job, watch: Watch) -> dict[str, Any]:
    """The job's own model is the one that is replaced."""
    old, question = job.model, job.question
    assert old is not None
    processes = Process.objects.filter(model__family=old.family_id)
    if not may_count_all_processes(job.owner):
        processes = visible_to(job.owner, processes)
    if "draft" in question:
        draft = _still_there(Draft.objects.filter(pk=question["draft"]).first())
        new, renames = drafts.model_of(draft), drafts.renames_of(draft)
        choices = [asdict(each) for each in rename_choices(load_model(old), new, renames)]
        return impact(old, new, processes, watch, renames) | {"renames": choices}
    version = _still_there(ModelVersion.objects.filter(pk=question["model"]).first())
    if "process" in question:
        return _of_one_move(old, version, processes.filter(pk=question["process"]), watch)
    new, renames = load_model(version), renames_between(old, version)
    older = processes.filter(model__lt=version.pk)
    return _impact(old, new, renames, older, lambda process: rewritten(process, version), watch)


def impact(
    old: ModelVersion,
    new: Model,
    processes: QuerySet[Process],
    watch: Watch,
    renames: Renames = NO_RENAMES,
) -> dict[str, Any]:
    """The impact of a model that is not published. The renames lead to it from `old`."""

    @cache
    def way_from(version: ModelVersion) -> Correspondence:
        return Correspondence(load_model(version), new, renames_between(version, old).then(renames))

    def move(process: Process) -> Moved:
        assert process.model is not None
        return move_process(process.xml, way_from(process.model), settings.LIMITS)

    return _impact(old, new, renames, processes, move, watch)


def _impact(
    old: ModelVersion,
    new: Model,
    renames: Renames,
    processes: QuerySet[Process],
    move: Callable[[Process], Moved],
    watch: Watch,
) -> dict[str, Any]:
    return {
        **_differences(old, new, renames, watch),
        **_consequences([_outcome(*each) for each in each_moved(processes, move, watch)]),
        "rules": list(_flipped_rules(old, new, renames, watch)),
    }


def _of_one_move(
    old: ModelVersion, target: ModelVersion, processes: QuerySet[Process], watch: Watch
) -> dict[str, Any]:
    moved = list(each_moved(processes, lambda process: rewritten(process, target), watch))
    return {
        **_differences(old, load_model(target), renames_between(old, target), watch),
        **_consequences([_outcome(*each) for each in moved]),
        "rescues": [found for _, each in moved for found in rescues_in(each.xml, target, watch)],
    }


def _differences(old: ModelVersion, new: Model, renames: Renames, watch: Watch) -> dict[str, Any]:
    watch("Comparing the models")
    found = differences(load_model(old), new, renames)
    return {
        "differences": [asdict(each) for each in found[:MOST_DIFFERENCES]],
        "difference_count": len(found),
    }


def _outcome(process: Process, moved: Moved) -> dict[str, Any]:
    assert process.model is not None
    return {
        "id": process.pk,
        "version": process.model.version,
        "problems": [{"element": each.element, "message": each.message} for each in moved.problems],
        "losses": [asdict(each) for each in moved.losses],
        "complete": moved.complete,
    }


def _consequences(outcomes: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "moves": outcomes,
        "processes": [each for each in outcomes if each["problems"]],
        "unchecked_processes": sum(not each["complete"] for each in outcomes),
    }


def _flipped_rules(
    old: ModelVersion, new: Model, renames: Renames, watch: Watch
) -> Iterator[dict[str, Any]]:
    rules, planners = rules_of(old), (planner_of(old.document_id), Planner(new))
    for number, saved in enumerate(rules, 1):
        phase, carried = f"Rule {number} of {len(rules)}", respelt(saved, renames)
        before, after = (
            explorer_of(planner, watch, phase).judge(each.rule)
            for planner, each in zip(planners, (saved, carried), strict=True)
        )
        if flips(before, after):
            yield describe_rule(carried, new) | after | {"before": before["standing"]}


def _still_there(row: Row | None) -> Row:
    if row is None:
        raise InputError("The version to compare with is gone.")
    return row
