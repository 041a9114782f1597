"""What a model would break in place of another. Only workers and commands import this module."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import cache
from typing import Any, TypeVar

from django.conf import settings
from django.db.models import QuerySet

from planner.analysis.differences import differences
from planner.analysis.exploration import flips
from planner.budget import Watch
from planner.conformance import check_process
from planner.errors import InputError
from planner.labels import labels_of, with_labels
from planner.model import Model
from planner.solve import Planner
from samweb.accounts.access import may_count_all_processes, visible_to
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.modeling import drafts
from samweb.modeling.answers import explorer_of
from samweb.modeling.models import Draft
from samweb.modeling.rules import describe_rule
from samweb.planning.answers import planner_of
from samweb.planning.models import Job
from samweb.processes.models import Process, Revision

MOST_DIFFERENCES = 5000

Row = TypeVar("Row")


def answer(job: Job, watch: Watch) -> dict[str, Any]:
    """The job's own model is the one that is replaced."""
    assert job.model is not None
    question, processes = job.question, Process.objects.filter(model__family=job.model.family_id)
    if "draft" in question:
        new = drafts.model_of(_still_there(Draft.objects.filter(pk=question["draft"]).first()))
    else:
        version = _still_there(ModelVersion.objects.filter(pk=question["model"]).first())
        new, processes = load_model(version), processes.filter(model__lt=version.pk)
    if "process" in question:
        one = Process.objects.filter(pk=question["process"])
        return impact(job.model, new, one, watch, with_rules=False)
    if not may_count_all_processes(job.owner):
        processes = visible_to(job.owner, processes)
    return impact(job.model, new, processes, watch)


def impact(
    old: ModelVersion,
    new: Model,
    processes: QuerySet[Process],
    watch: Watch,
    with_rules: bool = True,
) -> dict[str, Any]:
    watch("Comparing the models")
    found = differences(load_model(old), new)
    checked = list(_checked_processes(processes, new, watch))
    return {
        "differences": [asdict(each) for each in found[:MOST_DIFFERENCES]],
        "difference_count": len(found),
        "rules": list(_flipped_rules(old, new, watch)) if with_rules else [],
        "processes": [each for each, _ in checked if each["problems"]],
        "unchecked_processes": sum(not complete for _, complete in checked),
    }


def _flipped_rules(old: ModelVersion, new: Model, watch: Watch) -> Iterator[dict[str, Any]]:
    rules, planners = old.family.rules.all(), (planner_of(old.document_id), Planner(new))
    for number, saved in enumerate(rules, 1):
        phase = f"Rule {number} of {len(rules)}"
        before, after = (explorer_of(each, watch, phase).judge(saved.rule) for each in planners)
        if flips(before, after):
            yield describe_rule(saved, new) | after | {"before": before["standing"]}


def _checked_processes(
    processes: QuerySet[Process], new: Model, watch: Watch
) -> Iterator[tuple[dict[str, Any], bool]]:
    """Each is held against its own version, so that its old problems are not blamed on the new."""

    @cache
    def relabelled(version: ModelVersion) -> Model:
        """Problems are compared by their words, which a new label must not change."""
        return with_labels(load_model(version), labels_of(new))

    listed = processes.select_related("model").order_by("pk")
    for number, process in enumerate(listed, 1):
        watch(f"Process {number} of {len(listed)}")
        assert process.model is not None
        try:
            xml = process.xml
        except Revision.DoesNotExist:
            continue  # The process was deleted while others were checked.
        problems, complete = _problems(new, xml)
        known = _problems(relabelled(process.model), xml)[0] if problems else []
        fresh = [each for each in problems if each not in known]
        yield {"id": process.pk, "version": process.model.version, "problems": fresh}, complete


def _problems(model: Model, xml: str) -> tuple[list[dict[str, str]], bool]:
    """Those that were found, and whether that is all."""
    report = check_process(model, xml, limits=settings.LIMITS)
    problems = [{"element": each.element, "message": each.message} for each in report.problems]
    return problems, report.complete


def _still_there(row: Row | None) -> Row:
    if row is None:
        raise InputError("The version to compare with is gone.")
    return row
