"""Camunda 7 and Flowable, with JUEL for expressions and listeners for variables.

Flowable reads Camunda's attributes and listeners too. No script is used, since neither engine is
sure to have a script language.
"""

import re
from collections.abc import Sequence

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document
from planner.bpmn.convert.engines.camunda import (
    SERVICE_TASK,
    USER_TASK,
    Camunda,
    job_type,
    variable_named,
)
from planner.bpmn.convert.engines.engine import OUTCOME, Effects, Work
from planner.bpmn.vocabulary import BPMN, Element

_DAYS_OF_HISTORY = "180"
_IMPLEMENTATIONS = ("class", "expression", "delegateExpression", "type", "decisionRef", "resource")


class Camunda7(Camunda):
    title = "Camunda 7 or Flowable"
    language = "JUEL"
    prefix, namespace = "camunda", "http://camunda.org/schema/1.0/bpmn"
    platform, version = "Camunda Platform", "7.22.0"
    choice = "{test} ? {then} : {otherwise}"
    lacks = frozenset(["complexGateway", "adHocSubProcess", "standardLoopCharacteristics"])

    def quoted(self, text: str) -> str:
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"

    def has(self, variable: str, value: str) -> str:
        return f"{variable} == {self.quoted(value)}"

    def among(self, variable: str, numbers: Sequence[int]) -> str:
        return self.any_of([f"{variable} == {number}" for number in numbers])

    def condition(self, expression: str) -> str:
        return f"${{{expression}}}"

    def read_condition(self, text: str) -> str | None:
        found = re.fullmatch(r"[$#]\{([^{}]+)\}", text)
        return found[1] if found else variable_named(text)

    def is_implemented(self, task: Element) -> bool:
        has_script = task.get("scriptFormat") and task.findtext(f"{BPMN}script")
        return bool(has_script) or any(task.get(self.named(each)) for each in _IMPLEMENTATIONS)

    def describe(self, document: Document, task: Element, work: Work) -> None:
        if task.tag == SERVICE_TASK and not self.is_implemented(task):
            task.set(self.named("type"), "external")
            task.set(self.named("topic"), job_type(task))
        if task.tag != USER_TASK:
            return
        if work.role and not task.get(groups := self.named("candidateGroups")):
            task.set(groups, _as_text(" ".join(work.role.replace(",", " ").split())))

    def records_on(self, task: Element) -> bool:
        """An execution listener would also fire when a boundary event cuts the task short."""
        return task.tag == USER_TASK

    def record(self, document: Document, node: Element, effects: Effects) -> None:
        scope, event = ("task", "complete") if node.tag == USER_TASK else ("execution", "start")
        calls = [
            f"setVariable('{name}', {expression})"
            for name, expression in self.assignments(effects).items()
        ]
        # Left in place, it would stand in for an outcome that the next task's caller forgets.
        calls += [f"removeVariable('{OUTCOME}')"] * effects.asks
        for call in calls:
            etree.SubElement(
                document.tree.extensions_near(node),
                self.named(f"{scope}Listener"),
                event=event,
                expression=self.condition(f"{scope}.{call}"),
            )

    def finish(self, document: Document) -> None:
        super().finish(document)
        for process in document.root.iterchildren(v.PROCESS):
            days = self.named("historyTimeToLive")
            process.set(days, process.get(days) or _DAYS_OF_HISTORY)
        for node in document.root.iter(v.PROCESS, f"{BPMN}error", *v.FLOW_NODES):
            if name := node.get("name"):
                node.set("name", _as_text(name))
            for description in node.iterchildren(f"{BPMN}documentation"):
                description.text = _as_text(description.text or "")


def _as_text(text: str) -> str:
    """The engines evaluate `${...}` in names, descriptions and groups. A blank prevents that."""
    return re.sub(r"(?<=[$#])\{", " {", text)
