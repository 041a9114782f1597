"""Judging a draft, and planning with it. Only workers import this module."""

from typing import Any

from django.conf import settings

from planner.budget import Watch
from planner.errors import InputError
from planner.solve import Planner
from samweb.modeling.drafts.content import Entry, facts_of, to_model
from samweb.modeling.drafts.influence import Influence
from samweb.modeling.drafts.store import content_of, model_of
from samweb.modeling.models import Draft
from samweb.planning.answers import plan_with
from samweb.planning.models import Job


def findings(job: Job, watch: Watch) -> dict[str, Any]:
    """Judges only the objects that an edit can have affected since they were judged last."""
    draft = _draft_of(job)
    content = content_of(draft)
    influence = Influence(content)
    marks = {owner["id"]: influence.fingerprint(owner["id"]) for owner in content}
    known = {key: draft.findings[key] for key in marks if key in draft.findings}
    stale = [each for each in content if known.get(each["id"], {}).get("mark") != marks[each["id"]]]
    if stale:
        needed = influence.on(*(each["id"] for each in stale))
        planner = Planner(to_model(draft.name, content, acting=needed))
        ids = {fact: key for key, fact in facts_of(content).items()}
        try:
            for number, owner in enumerate(stale, 1):
                phase = f"Business object {number} of {len(stale)}"
                known[owner["id"]] = _judged(planner, owner, ids, watch, phase) | {
                    "mark": marks[owner["id"]]
                }
        finally:
            # The next edit cancels this job, and need not begin again.
            Draft.objects.filter(pk=draft.pk).update(findings=known)
    judged = ({"object": key, **known[key]} for key in marks)
    found = [each for each in judged if each["unreached"] or each["dead"] or not each["complete"]]
    return {"revision": draft.revision, "objects": found, "judged": len(stale)}


def _judged(
    planner: Planner, owner: Entry, ids: dict[Any, str], watch: Watch, phase: str
) -> dict[str, Any]:
    watch(phase)
    found = planner.findings(owner["name"], settings.PLANNER_OPTIONS, lambda _: watch(phase))
    dead = {each.name for each in found.dead_actions}
    return {
        "unreached": [ids[each] for each in found.unreached],
        "dead": [each["id"] for each in owner["actions"] if each["name"] in dead],
        "complete": found.complete,
    }


def plan(job: Job, watch: Watch) -> dict[str, Any]:
    return plan_with(Planner(model_of(_draft_of(job))), job.question, watch)


def _draft_of(job: Job) -> Draft:
    if (draft := Draft.objects.filter(pk=job.question["draft"]).first()) is None:
        raise InputError("The draft has been published or discarded.")
    return draft
