"""Telling which problems of a process stay the same in another version of its model.

A finding's id is made of names and outcome numbers. So the process is checked once more, against
the old version written as the new one is. That check finds the old problems under their new ids.
"""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from planner.conformance.report import Report
from planner.model import Action, Model
from planner.versions.correspondence import Correspondence, shape
from planner.versions.document import Document


@lru_cache(maxsize=4)
def to_restated(versions: Correspondence) -> Correspondence:
    """From the old version to itself, with the new names and the new order wherever they fit."""
    newer = {(action.object, action.name): action for action in versions.new.actions}

    def restated(was: Action) -> Action:
        now = newer.get((was.object, was.name), was)
        places = {frozenset(outcome): place for place, outcome in enumerate(now.outcomes)}
        outcomes = sorted(was.outcomes, key=lambda each: places.get(frozenset(each), len(places)))
        pre = now.pre if shape(now.pre) == shape(was.pre) else was.pre
        return replace(was, pre=pre, outcomes=tuple(outcomes))

    objects = versions.respelt.objects
    objects = tuple(replace(each, actions=tuple(map(restated, each.actions))) for each in objects)
    return Correspondence(versions.old, Model(versions.old.name, objects), versions.renames)


def new_ids(before: Report, restated: Report) -> dict[str, str]:
    """Both reports are of one process and of models that mean the same."""
    waiting = defaultdict(list)
    for problem in (*restated.problems, *restated.accepted):
        waiting[problem.element, problem.kind].append(problem.finding)
    return {
        problem.finding: waiting[problem.element, problem.kind].pop(0)
        for problem in (*before.problems, *before.accepted)
        if waiting[problem.element, problem.kind]
    }


def without_acceptances(document: Document) -> None:
    for id_ in _acceptances(document):
        document.put(id_, "accepted", "")


def carry_acceptances(document: Document, ids: Mapping[str, str]) -> None:
    def carried(entry: Any) -> Any:
        match entry:
            case {"finding": str(finding)} if finding in ids:
                return entry | {"finding": ids[finding]}
        return entry

    for id_, entries in _acceptances(document).items():
        if (now := list(map(carried, entries))) != entries:
            document.put(id_, "accepted", json.dumps(now, separators=(",", ":")))


def _acceptances(document: Document) -> dict[str, list[Any]]:
    found = {}
    for holder in document.holders:
        try:
            entries = json.loads(holder.sam.get("accepted", "null"))
        except (ValueError, RecursionError):
            continue
        if isinstance(entries, list):
            found[holder.id] = entries
    return found
