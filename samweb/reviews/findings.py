"""What a reviewer is told about a revision: the requests in it, and whether it conforms."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from graphlib import CycleError, TopologicalSorter

from django.conf import settings

from planner.conformance import Report, check_normalized
from planner.conformance.diagram import Fragment, Node, read_diagram
from planner.errors import InputError
from planner.model import Model
from planner.words import action_words, fact_words, object_words
from samweb.catalog.loading import load_document
from samweb.reviews.models import Review

_UNKNOWN = "A status that the model does not have"


class Strength(StrEnum):
    STRONG = "strong"
    WEAK = "weak"
    FAULTY = "faulty"
    """The check finds a problem in it."""
    UNRATED = "unrated"
    """Neither the planner nor the check vouches for it."""
    NOT_COMPOSED = "not_composed"


@dataclass(frozen=True)
class Request:
    """What a fragment, a step or a whole process is meant to achieve, in words."""

    name: str
    elements: list[str]
    fresh: list[str]
    """The objects of which it begins a new instance."""
    start: list[str]
    goal: list[str]
    without: list[str]
    strength: Strength
    loops: bool


@dataclass(frozen=True)
class Findings:
    fragments: list[Request]
    check: Report


def findings(review: Review) -> Findings:
    model = load_document(review.document_id) if review.document_id else Model("", ())
    xml = review.process.xml_at(review.revision)
    report = check_normalized(model, xml, limits=settings.LIMITS)
    requests = [
        Request(
            owner.name,
            [node.id for node in nodes],
            _objects(model, owner.sam.get("fresh", "")),
            _statuses(model, owner.sam.get("start", "")),
            _statuses(model, owner.sam["goal"]),
            _exclusions(model, owner.sam.get("exclude", "[]")),
            _strength(owner, nodes, report),
            _loops(nodes),
        )
        for process in read_diagram(xml, settings.LIMITS.nesting).processes
        for owner, nodes in _owners(process)
        if owner.sam.get("goal", "").strip()
    ]
    return Findings(requests, report)


def _owners(process: Node) -> Iterator[tuple[Node | Fragment, list[Node]]]:
    """Whatever can hold a request, with the elements that stand for it."""
    for node in (process, *process.descendants()):
        yield node, [node]
        for fragment in node.fragments:
            if parts := [each for each in node.children if each.sam.get("partOf") == fragment.id]:
                yield fragment, parts


def _strength(owner: Node | Fragment, nodes: list[Node], report: Report) -> Strength:
    """The planner's verdict may be older than the drawing, so the check has the last word."""
    if isinstance(owner, Node) and not owner.children:
        return Strength.NOT_COMPOSED
    inside = {each.id for node in nodes for each in (node, *node.descendants())} - {""}
    if any(problem.element in inside for problem in (*report.problems, *report.accepted)):
        return Strength.FAULTY
    if any(task.element in inside for task in report.red_tasks):
        return Strength.WEAK
    doubts = {each.element for each in report.unjudged if each.kind != "believed"}
    vouched = report.conforms and inside.isdisjoint(doubts)
    planned = owner.sam.get("verdict") == Strength.STRONG
    return Strength.STRONG if vouched or planned else Strength.UNRATED


def _loops(nodes: list[Node]) -> bool:
    inside = {each for node in nodes for each in (node, *node.descendants())}
    try:
        TopologicalSorter(
            {each: [flow.target for flow in each.outgoing] for each in inside}
        ).prepare()
    except CycleError:
        return True
    return False


def _objects(model: Model, names: str) -> list[str]:
    labels = {each.name.casefold(): object_words(each) for each in model.objects}
    return [labels.get(name.casefold(), name) for name in names.split()]


def _statuses(model: Model, facts: str) -> list[str]:
    words = []
    for text in facts.split():
        try:
            words.append(fact_words(model, model.fact(text)))
        except InputError:
            words.append(_UNKNOWN)
    return words


def _exclusions(model: Model, listed: str) -> list[str]:
    """Another tool may have written anything here."""
    try:
        excluded = {(each["object"], each["action"]) for each in json.loads(listed)}
    except (ValueError, TypeError, KeyError, RecursionError):
        return []
    return [action_words(each) for each in model.actions if (each.object, each.name) in excluded]
