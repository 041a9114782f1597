"""Camunda 8, with FEEL for expressions and output mappings for variables."""

from collections.abc import Sequence

from lxml import etree

from planner.bpmn.convert.document import Document
from planner.bpmn.convert.engines.camunda import (
    SERVICE_TASK,
    USER_TASK,
    Camunda,
    job_type,
    variable_named,
)
from planner.bpmn.convert.engines.engine import Effects, Work
from planner.bpmn.vocabulary import EXTENSIONS, Element


class Camunda8(Camunda):
    title = "Camunda 8"
    language = "FEEL"
    prefix, namespace = "zeebe", "http://camunda.org/schema/zeebe/1.0"
    platform, version = "Camunda Cloud", "8.6.0"
    choice = "if {test} then {then} else {otherwise}"
    lacks = frozenset(
        [
            *("complexGateway", "adHocSubProcess", "transaction", "standardLoopCharacteristics"),
            *("cancelEventDefinition", "conditionalEventDefinition"),
        ]
    )

    def quoted(self, text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def has(self, variable: str, value: str) -> str:
        return f"{variable} = {self.quoted(value)}"

    def among(self, variable: str, numbers: Sequence[int]) -> str:
        return self.any_of([f"{variable} = {number}" for number in numbers])

    def condition(self, expression: str) -> str:
        return f"={expression}"

    def read_condition(self, text: str) -> str | None:
        return text[1:].strip() or None if text.startswith("=") else variable_named(text)

    def is_implemented(self, task: Element) -> bool:
        settings = ("taskDefinition", "script", "calledDecision")
        return any(task.find(f"{EXTENSIONS}/{self.named(tag)}") is not None for tag in settings)

    def describe(self, document: Document, task: Element, work: Work) -> None:
        if task.tag == SERVICE_TASK and not self.is_implemented(task):
            self.extension(document, task, "taskDefinition").set("type", job_type(task))
        if task.tag != USER_TASK:
            return
        if not (form := self.extension(document, task, "formDefinition")).attrib:
            form.set("externalReference", job_type(task))
        if "formKey" not in form.attrib:
            self.extension(document, task, "userTask")
        if work.role:
            assignment = self.extension(document, task, "assignmentDefinition")
            # A plain value is a list with commas, or else an expression if it begins with "=".
            is_plain = "," not in work.role and not work.role.startswith("=")
            groups = work.role if is_plain else f"=[{self.quoted(work.role)}]"
            assignment.set("candidateGroups", assignment.get("candidateGroups") or groups)

    def records_on(self, task: Element) -> bool:
        return True

    def record(self, document: Document, node: Element, effects: Effects) -> None:
        mapping = self.extension(document, node, "ioMapping")
        for name, expression in self.assignments(effects).items():
            etree.SubElement(mapping, self.named("output"), source=f"={expression}", target=name)
