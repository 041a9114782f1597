"""Judging a draft, and planning with it. Only workers import this module."""

from collections.abc import Iterator
from time import process_time
from typing import Any

from django.conf import settings

from planner.budget import Watch
from planner.collector import collector_paused
from planner.errors import InputError
from planner.solve import Planner
from samweb.broker import Queue
from samweb.modeling.drafts.content import Content, Entry, facts_of, to_model
from samweb.modeling.drafts.influence import Influence
from samweb.modeling.drafts.store import content_of, model_of
from samweb.modeling.models import Draft
from samweb.planning.answers import plan_with
from samweb.planning.models import Job

_SECONDS = {Queue.QUICK.value: 0.3, Queue.LONG.value: 5}
"""After this long, a job answers with the findings so far."""


def findings(job: Job, watch: Watch) -> dict[str, Any]:
    """Judges the objects that an edit can have affected since they were judged last."""
    with collector_paused():
        draft = _draft_of(job)
        content = content_of(draft)
        influence = Influence(content)
        marks = {owner["id"]: influence.fingerprint(owner["id"]) for owner in content}
    known = {key: each for key, each in draft.findings.items() if each["mark"] == marks.get(key)}
    stale = [owner for owner in content if owner["id"] not in known]
    pending, deadline = len(stale), process_time() + _SECONDS[job.queue]
    try:
        for key, found in _judge(content, stale, influence, watch) if stale else ():
            known[key], pending = found | {"mark": marks[key]}, pending - 1
            if process_time() > deadline:
                break
    finally:
        # The next edit cancels this job, and need not begin again.
        if pending < len(stale):
            Draft.objects.filter(pk=draft.pk).update(findings=known)
    judged = ({"object": key, **known[key]} for key in marks if key in known)
    return {
        "revision": draft.revision,
        "objects": [o for o in judged if o["unreached"] or o["dead_actions"] or not o["complete"]],
        "judged": len(stale) - pending,
        "pending": pending,
    }


def _judge(
    content: Content, owners: list[Entry], influence: Influence, watch: Watch
) -> Iterator[tuple[str, dict[str, Any]]]:
    """The findings of each, by its id. An edited object comes before those that depend on it."""
    with collector_paused():
        needed = influence.on(*(owner["id"] for owner in owners))
        planner = Planner(to_model("", content, acting=needed))
        ids = {fact: key for key, fact in facts_of(content).items()}
    for owner in sorted(owners, key=lambda each: len(influence.on(each["id"]))):
        watch("Judging")
        found = planner.findings(owner["name"], settings.PLANNER_OPTIONS, watch)
        dead = {each.name for each in found.dead_actions}
        judged = {
            "unreached": [ids[each] for each in found.unreached],
            "dead_actions": [each["id"] for each in owner["actions"] if each["name"] in dead],
            "complete": found.complete,
        }
        yield owner["id"], judged


def plan(job: Job, watch: Watch) -> dict[str, Any]:
    with collector_paused():
        planner = Planner(model_of(_draft_of(job)))
    return plan_with(planner, job.question, watch)


def _draft_of(job: Job) -> Draft:
    if (draft := Draft.objects.filter(pk=job.question["draft"]).first()) is None:
        raise InputError("The draft has been published or discarded.")
    return draft
