"""What the two generations of Camunda have in common."""

import re
from abc import abstractmethod

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document, id_of
from planner.bpmn.convert.engines.engine import OUTCOME, Effects, Engine, Work, change_type
from planner.bpmn.vocabulary import SAM, Element

_MODELER = "http://camunda.org/schema/modeler/1.0"
_BY_PEOPLE = v.tags("task userTask manualTask")
_BY_PROGRAMS = v.tags("serviceTask sendTask scriptTask businessRuleTask")
_KEYWORDS = """and between div else empty eq every for function ge gt if in instance instanceof le
    lt mod ne not null of or return satisfies some then"""
USER_TASK, SERVICE_TASK = f"{v.BPMN}userTask", f"{v.BPMN}serviceTask"


class Camunda(Engine):
    """People complete user tasks, and workers service tasks. The engine skips plain ones."""

    recorder = "intermediateThrowEvent"
    prefix: str
    namespace: str
    platform: str
    version: str
    choice: str
    """The format of an expression that is `then` if `test` holds, and else `otherwise`."""

    def choose_type(self, task: Element, work: Work) -> None:
        if task.tag in _BY_PEOPLE:
            change_type(task, "userTask")
        elif task.tag in _BY_PROGRAMS and not self.is_implemented(task):
            change_type(task, "serviceTask")

    @abstractmethod
    def is_implemented(self, task: Element) -> bool:
        """Whether a task for a program already says which."""

    @abstractmethod
    def quoted(self, text: str) -> str:
        """The text as a string in an expression."""

    def assignments(self, effects: Effects) -> dict[str, str]:
        """The expression for the new value of each variable."""
        found = {effects.outcome_as: OUTCOME if effects.asks else "0"} if effects.outcome_as else {}
        for name, giving in effects.by_variable():
            found[name] = name
            for value, outcomes in reversed(giving.items()):
                then = self.quoted(value)
                test = self.among(OUTCOME, outcomes)
                chosen = self.choice.format(test=test, then=then, otherwise=found[name])
                found[name] = then if effects.is_certain(outcomes) else chosen
        return found

    def extension(self, document: Document, node: Element, tag: str) -> Element:
        """The node's extension of that name, which is added if it has none."""
        holder = document.tree.extensions_near(node)
        found = holder.find(self.named(tag))
        return etree.SubElement(holder, self.named(tag)) if found is None else found

    def named(self, name: str) -> str:
        return f"{{{self.namespace}}}{name}"

    @property
    def namespaces(self) -> dict[str, str]:
        return {self.prefix: self.namespace, "modeler": _MODELER}

    def finish(self, document: Document) -> None:
        super().finish(document)
        document.root.set(f"{{{_MODELER}}}executionPlatform", self.platform)
        document.root.set(f"{{{_MODELER}}}executionPlatformVersion", self.version)


def variable_named(text: str) -> str | None:
    """The text, if it only names a variable. That means the same in every language."""
    is_name = re.fullmatch("[a-z][A-Za-z0-9_]*", text) and text not in _KEYWORDS.split()
    return text if is_name else None


def job_type(task: Element) -> str:
    """The name by which workers and forms know a task: that of its action, or else its id."""
    names = [task.get(SAM + key, "") for key in ("object", "action")]
    words = re.findall(r"\w+", " ".join(names) if all(names) else id_of(task))
    return "-".join(words).lower()[:200]
