"""Jira's workflows, as the OSWorkflow XML that it exports."""

from collections.abc import Iterator
from dataclasses import replace

from planner.formats.naming import title_of_file
from planner.formats.text import Text
from planner.formats.workflows.machine import Machine, Transition, Workflows, any_of
from planner.formats.workflows.xml_tree import Element, has_element, name_of, read_xml, text_of
from planner.limits import Limits

_SAME_STEP = "-1"
_CODE = {"condition": "Only if", "validator": "Checked by", "function": "Runs"}
_ROLES = {"AllowOnlyAssignee": "Assignee", "AllowOnlyReporter": "Reporter"}
_BOOKKEEPING = {
    "UpdateIssueStatusFunction",
    "CreateCommentFunction",
    "GenerateChangeHistoryFunction",
    "IssueReindexFunction",
    "FireIssueEventFunction",
}
"""What Jira adds to every transition."""


def recognizes(content: str) -> bool:
    return has_element(content, "workflow") and has_element(content, "steps")


def read(text: Text, limits: Limits) -> Workflows:
    root, found = read_xml(text.content, limits), Workflows(text.name)
    steps = {each.get("id", ""): _name(each) for each in root.iterfind("steps/step")}
    common = {each.get("id"): each for each in root.iterfind("common-actions/action")}
    transitions: list[Transition] = []
    for step in root.iterfind("steps/step"):
        for each in step.iterfind("actions/*"):
            action = common.get(each.get("id"), each) if each.tag == "common-action" else each
            transitions += _transition(action, [_name(step)], steps, found)
    for action in root.iterfind("global-actions/action"):
        if _results(action) == [_SAME_STEP]:
            for status in steps.values():
                transitions += _transition(action, [status], steps, found)
        else:
            transitions += (
                replace(each, is_global=True) for each in _transition(action, [], steps, found)
            )
    starts = [key for each in root.iterfind("initial-actions/action") for key in _results(each)]
    initial = tuple(steps[key] for key in starts if key in steps)[:1]
    name = title_of_file(text.name)
    found.machines.append(Machine(name, tuple(transitions), (*steps.values(),), initial, "Issue"))
    return found


def _transition(
    action: Element, source: list[str], steps: dict[str, str], found: Workflows
) -> Iterator[Transition]:
    """The action as a transition, or nothing if it cannot be read."""
    targets = [
        source[0] if key == _SAME_STEP and source else steps.get(key, "")
        for key in _results(action)
    ]
    if not (targets and all(targets)):
        cause = f"the action {_name(action)[:200]!r} leads to no known step, and was left out"
        found.warn(cause, action.sourceline)
        return
    code = tuple(
        f"{_CODE[str(each.tag)]} {_class(each)}"
        for each in action.iter(*_CODE)
        if _class(each) not in _BOOKKEEPING
    )
    note = text_of(action, "meta[@name='jira.description']")
    yield Transition(_name(action), any_of(source), any_of(targets), _role(action), note, code)


def _results(action: Element) -> list[str]:
    return [each.get("step", "") for each in action.iterfind("results/*")]


def _role(action: Element) -> str:
    """Who alone may take the action, if its only restriction says so."""
    conditions = action.findall("restrict-to//condition")
    if len(conditions) != 1 or conditions[0].get("negate") == "true":
        return ""
    return _ROLES.get(_class(conditions[0])) or text_of(conditions[0], "arg[@name='group']")


def _class(element: Element) -> str:
    return text_of(element, "arg[@name='class.name']").rpartition(".")[2] or "a script"


def _name(element: Element) -> str:
    return name_of(element) or element.get("id", "")
