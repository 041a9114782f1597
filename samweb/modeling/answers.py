"""Answering questions about one model version. Only workers import this module."""

from typing import Any

from django.conf import settings

from planner.analysis.exploration import Explorer, has_findings
from planner.budget import Watch
from planner.solve import Planner
from samweb.modeling.rules import rules_of
from samweb.planning.answers import planner_of
from samweb.planning.models import Job


def explorer_of(planner: Planner, watch: Watch, phase: str) -> Explorer:
    """It reports the given phase, which tells users more than those of single searches."""
    watch(phase)
    return Explorer(planner, settings.PLANNER_OPTIONS, settings.LIMITS, lambda _: watch(phase))


def occurrence(job: Job, watch: Watch) -> dict[str, Any]:
    explorer = explorer_of(planner_of(job.document_id), watch, "Searching")
    return explorer.occurrence(job.question["statuses"])


def findings(job: Job, watch: Watch) -> dict[str, Any]:
    planner, name = planner_of(job.document_id), job.question.get("object")
    objects = [planner.model.object(name)] if name else planner.model.objects
    found = [
        explorer_of(planner, watch, f"Business object {number} of {len(objects)}").findings(owner)
        for number, owner in enumerate(objects, 1)
    ]
    return {"objects": list(filter(has_findings, found))}


def rule_check(job: Job, watch: Watch) -> dict[str, Any]:
    planner = planner_of(job.document_id)
    rules = rules_of(job.model) if job.model else []
    judged = [
        explorer_of(planner, watch, f"Rule {number} of {len(rules)}").judge(saved.rule)
        | {"id": saved.pk}
        for number, saved in enumerate(rules, 1)
    ]
    return {"rules": judged}
