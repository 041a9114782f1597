"""Answering a job's question. Only workers import this module."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from django.conf import settings

from planner.bpmn import plan_to_bpmn
from planner.budget import Watch
from planner.formula import Fact, Formula
from planner.model import Model
from planner.options import Mode
from planner.plan import FAIL
from planner.result import Result
from planner.solve import Planner
from planner.words import fact_words
from samweb.catalog.loading import load_document
from samweb.planning.models import Job, Kind
from samweb.planning.questions import Question, menu_task, plan_task


def answer(job: Job, watch: Watch) -> dict[str, Any]:
    answering = _plan if job.kind == Kind.PLAN else _menu
    return answering(_planner(job.model.document_id), job.question, watch)


@lru_cache(maxsize=3)
def _planner(digest: str) -> Planner:
    """First called inside a job, so that no decision diagram is made before the worker forks."""
    return Planner(load_document(digest))


def _plan(planner: Planner, question: Question, watch: Watch) -> dict[str, Any]:
    model = planner.model
    task = plan_task(model, question)
    options = replace(settings.PLANNER_OPTIONS, mode=Mode(question["mode"]))
    if question["alternatives"]:
        results = planner.alternatives(task, options, watch)
    else:
        results = [planner.solve(task, options, watch)]
    drawn = [_drawn(model, result) for result in results]
    objects = {fact.object for fact in task.goal if isinstance(fact, Fact)}
    inside = objects.pop() if len(objects) == 1 else None
    return drawn[0] | {
        "conflict": _in_words(model, results[0].conflict, inside),
        "alternatives": drawn if question["alternatives"] and results[0].has_plan else [],
    }


def _drawn(model: Model, result: Result) -> dict[str, Any]:
    nodes = [node for part in result.parts for node in part.nodes]
    return {
        "result": result.to_json(),
        "bpmn": plan_to_bpmn(model, result.parts) if result.has_plan else None,
        "steps": len(nodes),
        "red_tasks": sum(FAIL in node.next for node in nodes),
    }


def _menu(planner: Planner, question: Question, watch: Watch) -> dict[str, Any]:
    model = planner.model
    task, object_name = menu_task(model, question)
    menu = planner.unreachable_goals(task, object_name, settings.PLANNER_OPTIONS, watch)
    blocked = [
        {"fact": str(fact), "conflicts_with": _in_words(model, goals, object_name)}
        for fact, goals in menu.blocked.items()
    ]
    return {"complete": menu.complete, "blocked": blocked}


def _in_words(model: Model, goals: Iterable[Formula], inside: str | None) -> list[dict[str, str]]:
    """The API takes only facts as goals."""
    return [
        {"fact": str(goal), "words": fact_words(model, goal, inside)}
        for goal in goals
        if isinstance(goal, Fact)
    ]
