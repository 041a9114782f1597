"""What our own attributes on an element mean under a model, in words."""

import json
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from django.conf import settings

from planner.bpmn import vocabulary as v
from planner.bpmn.merging.schema import LANE_MEMBER
from planner.bpmn.vocabulary import Element
from planner.errors import InputError
from planner.formats.formula_syntax import parse_precondition
from planner.model import Action, Model
from planner.words import action_words, fact_words, formula_words, object_words, outcome_words

Detail: TypeAlias = tuple[str, str]
"""A term, and one thing that is said under it."""


class ModelDetails:
    def __init__(self, model: Model, root: Element, by_id: dict[str, Element]) -> None:
        self._model, self._by_id = model, by_id
        self._before = {each.get("targetRef"): each.get("sourceRef") for each in root.iter(v.FLOW)}
        self._lanes = {
            (member.text or "").strip(): lane.get("name", "")
            for lane in root.iter(v.LANE)
            for member in lane.iterchildren(LANE_MEMBER)
        }

    def of(self, element: Element) -> Iterator[Detail]:
        if element.tag in v.ACTIVITIES:
            yield "Lane", self._lanes.get(element.get("id", ""), "")
        if name := _sam(element, "action"):
            action = self._action(element)
            yield from self._performing(element, action) if action else [("Action", _lost(name))]
        yield from self._request(element)
        yield from self._branch(element)
        for each in _listed(element, "accepted"):
            yield "A problem was accepted because", str(each.get("reason", ""))
        fragment = self._by_id.get(_sam(element, "partOf"))
        if fragment is not None:
            yield "Part of the plan for", fragment.get("name", "")

    def _action(self, task: Element | None) -> Action | None:
        if task is None:
            return None
        try:
            return self._model.action(_sam(task, "object"), _sam(task, "action"))
        except InputError:
            return None

    def _performing(self, task: Element, action: Action) -> Iterator[Detail]:
        model, fails = self._model, _sam(task, "fails").split()
        yield "Action", f"{action_words(action)}, of {object_words(model.object(action.object))}"
        yield "Done by", action.role
        yield "It needs", formula_words(model, action.pre, action.object) if action.reads else ""
        term = "Its outcome" if action.deterministic else "It ends in one of these"
        for number, outcome in enumerate(action.outcomes):
            failure = ". This fails: the goal cannot be reached." if str(number) in fails else ""
            yield term, outcome_words(model, outcome, action.object) + failure
        yield "Note", action.note

    def _request(self, element: Element) -> Iterator[Detail]:
        model = self._model
        for term in ("Start", "Goal"):
            for fact in _sam(element, term.lower()).split():
                yield term, _worded(fact, lambda text: fact_words(model, model.fact(text)))
        for name in _sam(element, "fresh").split():
            yield "Begins a new", _worded(name, lambda text: object_words(model.object(text)))
        for each in _listed(element, "exclude"):
            yield "Planned without", str(each.get("action", ""))

    def _branch(self, flow: Element) -> Iterator[Detail]:
        model = self._model

        def condition(text: str) -> str:
            return formula_words(model, parse_precondition(text, model.fact, settings.LIMITS))

        if when := _sam(flow, "when").strip():
            yield "Taken when", _worded(when, condition)
        if numbers := _sam(flow, "outcomes").split():
            source = flow.get("sourceRef", "")
            before = self._by_id.get(self._before.get(source) or "")
            action = self._action(self._by_id.get(source)) or self._action(before)
            outcomes = {str(at): each for at, each in enumerate(action.outcomes if action else ())}
            for each in numbers:
                known = each in outcomes and outcome_words(model, outcomes[each])
                yield "Taken after the outcome", known or _lost(f"Outcome {each}")


def _sam(element: Element, name: str) -> str:
    return element.get(v.SAM + name, "")


def _listed(element: Element, name: str) -> list[dict[str, Any]]:
    """Another tool may have written anything here."""
    try:
        return [each for each in json.loads(_sam(element, name) or "[]") if isinstance(each, dict)]
    except (ValueError, TypeError, RecursionError):
        return []


def _worded(text: str, words: Callable[[str], str]) -> str:
    try:
        return words(text)
    except InputError:
        return _lost(text)


def _lost(text: str) -> str:
    return f"{text} (not in the model)"
