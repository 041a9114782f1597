"""Answering requests for compositions and step menus. Only workers import this module."""

from dataclasses import asdict
from functools import lru_cache
from time import perf_counter
from typing import Any

from django.conf import settings

from planner.budget import Watch
from planner.composition import ComposedStep, Composer
from planner.composition.solver import Relevance
from planner.formula import Fact, formula_text, literals
from planner.model import Action, Model
from planner.task import Task
from planner.words import action_words, formula_words
from samweb.composing.questions import document_of, request_of
from samweb.planning.answers import drawn_forms, in_words, planner_of
from samweb.planning.models import Job

_NOTHING_TO_DO = "Its goal already holds on every run that gets there."


@lru_cache(maxsize=3)
def _relevance_of(digest: str) -> Relevance:
    return Relevance(planner_of(digest).model)


def _composer(job: Job, watch: Watch) -> Composer:
    return Composer(
        planner_of(job.document_id),
        document_of(job.question),
        settings.PLANNER_OPTIONS,
        relevance=_relevance_of(job.document_id),
        limits=settings.LIMITS,
        watch=watch,
    )


def composition(job: Job, watch: Watch) -> dict[str, Any]:
    composer, question, started = _composer(job, watch), job.question, perf_counter()
    model = composer.model
    if question["repair"]:
        steps = [composer.repair(question["repair"])]
    elif element := question["element"]:
        request = request_of(model, question)
        steps = [composer.step(element, request, alternatives=question["alternatives"])]
    else:
        steps = composer.all_steps()
    # The searches for earlier steps do not tell of their cut-offs, but none strikes this early.
    options = settings.PLANNER_OPTIONS
    in_time = perf_counter() - started < min(options.strong_cutoff, options.weak_cutoff)
    return {
        "steps": [_step(model, step) for step in steps],
        "complete": in_time and not any(step.result.cut_off for step in steps),
    }


def _step(model: Model, step: ComposedStep) -> dict[str, Any]:
    request, plan = step.request, _plan(model, step)
    named = [fact.object for goal in request.goal for fact, _ in literals(goal)]
    inside = named[0] if len(set(named)) == 1 else None
    stuck = step.stuck and {
        "statuses": in_words(model, step.stuck.statuses, inside),
        "run": [asdict(visit) for visit in step.stuck.run],
    }
    return plan | {
        "element": step.element,
        "name": step.name,
        "request": {
            "start": list(map(str, request.start)),
            "goal": [str(each) for each in request.goal if isinstance(each, Fact)],
            "exclude": [{"object": each.object, "action": each.name} for each in request.excluded],
            "fresh": list(request.fresh),
        },
        "objects": list(dict.fromkeys([*named, *(each.object for each in _actions(step))])),
        "reason": step.reason or ("" if plan["bpmn"] else _NOTHING_TO_DO),
        "conflict": in_words(model, step.result.conflict, inside),
        "stuck": stuck,
        "notes": list(step.notes),
        "alternatives": [
            _plan(model, each) if n else plan for n, each in enumerate(step.alternatives)
        ],
    }


def _plan(model: Model, step: ComposedStep) -> dict[str, Any]:
    cases = [
        {
            "when": formula_text(case.when),
            "words": formula_words(model, case.when),
            "steps": sum(len(part.nodes) for part in case.parts),
        }
        for case in step.cases
    ]
    drawn = step.cases if step.result.parts else ()
    return drawn_forms(Task(model, step.request.goal), drawn) | {
        "verdict": step.verdict.value,
        "result": step.result.to_json(),
        "actions": list(dict.fromkeys(map(action_words, _actions(step)))),
        "cases": cases if cases[1:] else [],
        "filled": list(map(str, step.filled)),
    }


def _actions(step: ComposedStep) -> list[Action]:
    return [part.nodes[index].action for part in step.result.parts for index in part.order]


def step_menu(job: Job, watch: Watch) -> dict[str, Any]:
    composer, question = _composer(job, watch), job.question
    model, object_name = composer.model, question["object"] or None
    menu = composer.menu(question["element"], request_of(model, question), object_name)
    return {
        "statuses": [
            {"variable": key, "values": [str(Fact(key, value)) for value in values]}
            for key, values in menu.statuses.items()
        ],
        "blocked": [
            {
                "fact": str(fact),
                "conflicts_with": in_words(model, blocked.conflicts_with, object_name),
                "partly": blocked.partly,
            }
            for fact, blocked in menu.blocked.items()
        ],
        "complete": menu.complete,
    }
