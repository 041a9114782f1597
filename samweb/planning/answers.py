"""Answering requests for plans and menus. Only workers import this module."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from time import perf_counter
from typing import Any

from django.conf import settings
from lxml.etree import fromstring

from planner.bpmn import Case
from planner.bpmn.results import drawings
from planner.bpmn.vocabulary import SAM
from planner.budget import Watch
from planner.formula import TRUE, Fact, Formula
from planner.model import Model
from planner.options import Mode
from planner.result import Result, Verdict
from planner.solve import Planner
from planner.task import Task
from planner.words import fact_words
from samweb.catalog.loading import load_document
from samweb.planning.models import Job
from samweb.planning.questions import Question, menu_task, plan_task

_FAILS = f"{SAM}fails"


@lru_cache(maxsize=3)
def planner_of(digest: str) -> Planner:
    """First called inside a job, so that no decision diagram is made before the worker forks."""
    return Planner(load_document(digest))


def plan(job: Job, watch: Watch) -> dict[str, Any]:
    return plan_with(planner_of(job.document_id), job.question, watch)


def plan_with(planner: Planner, question: Question, watch: Watch) -> dict[str, Any]:
    model = planner.model
    task = plan_task(model, question)
    options = replace(settings.PLANNER_OPTIONS, mode=Mode(question["mode"]))
    if question["alternatives"]:
        started = perf_counter()
        results = planner.alternatives(task, options, watch)
        # The search for alternatives does not tell of its cut-offs, but none strikes this early.
        in_time = perf_counter() - started < min(options.strong_cutoff, options.weak_cutoff)
    else:
        results, in_time = [planner.solve(task, options, watch)], True
    plans = [_plan_answer(task, result) for result in results]
    objects = {fact.object for fact in task.goal if isinstance(fact, Fact)}
    inside = objects.pop() if len(objects) == 1 else None
    return plans[0] | {
        "conflict": in_words(model, results[0].conflict, inside),
        "alternatives": plans if question["alternatives"] and results[0].has_plan else [],
        "complete": in_time and not any(map(_is_cut_off, results)),
    }


def _is_cut_off(result: Result) -> bool:
    return result.verdict is Verdict.UNKNOWN or result.strong_cut_off or not result.conflict_minimal


def _plan_answer(task: Task, result: Result) -> dict[str, Any]:
    started = perf_counter()
    forms = drawn_forms(task, [Case(TRUE, result.parts)] if result.has_plan else [])
    seconds = result.seconds + perf_counter() - started
    return forms | {"result": replace(result, seconds=seconds).to_json()}


def drawn_forms(task: Task, cases: Sequence[Case]) -> dict[str, Any]:
    """The BPMN of the cases, if there are any, and the numbers of its tasks.

    These are counted in the drawing, which may show several of a plan's nodes as one.
    """
    forms = drawings(task.model, cases, task) if cases else {}
    steps = fromstring(forms["bpmn"].encode()).findall(".//{*}task") if forms else []
    red_tasks = sum(_FAILS in each.attrib for each in steps)
    return {"bpmn": None, **forms, "steps": len(steps), "red_tasks": red_tasks}


def menu(job: Job, watch: Watch) -> dict[str, Any]:
    planner, question = planner_of(job.document_id), job.question
    model = planner.model
    task, object_name = menu_task(model, question)
    found = planner.unreachable_goals(task, object_name, settings.PLANNER_OPTIONS, watch)
    blocked = [
        {"fact": str(fact), "conflicts_with": in_words(model, goals, object_name)}
        for fact, goals in found.blocked.items()
    ]
    return {"complete": found.complete, "blocked": blocked}


def in_words(model: Model, goals: Iterable[Formula], inside: str | None) -> list[dict[str, str]]:
    """The API takes only facts as goals."""
    return [
        {"fact": str(goal), "words": fact_words(model, goal, inside)}
        for goal in goals
        if isinstance(goal, Fact)
    ]
