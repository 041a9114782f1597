"""Carrying over the roles of a process's tasks, and the lanes that are named after them."""

from collections import defaultdict

from planner.bpmn.vocabulary import LANE, SAM
from planner.conformance.wording import title
from planner.versions.document import Document
from planner.versions.renumbering import CarriedTask


def carry_roles(document: Document, tasks: list[CarriedTask]) -> None:
    """A lane follows its role if all of that role's tasks do. No task changes lanes."""
    successors = defaultdict(set)
    for task in tasks:
        successors[task.was.action.role].add(task.now.action.role)
    renamed = {was: min(now) for was, now in successors.items() if was and len(now) == 1}
    with_lanes = set()
    for id_, element in document.elements.items():
        role = element.get(f"{SAM}role", "")
        if element.tag == LANE:
            with_lanes.add(role or element.get("name", ""))
        if now := renamed.get(role):
            document.put(id_, "role", now)
            if element.tag == LANE:
                document.rename(id_, [(role, now)])
    for task in tasks:
        was, now = task.was.action.role, task.now.action.role
        if was != now and task.node.sam.get("role", "") == was:
            document.put(task.node.id, "role", now)
        if was and now and was in with_lanes and was != now and was not in renamed:
            message = f"{title(task.node)} is now the work of {now}. Move it to that lane."
            document.lose(task.node.id, message)
