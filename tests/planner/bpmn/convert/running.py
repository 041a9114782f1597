"""Converted processes, run by SpiffWorkflow.

It also moves the tokens of the Camunda files. Their variables are then shared by all branches, as
in Camunda, and their expressions are evaluated in Node.
"""

import re
from copy import deepcopy

from lxml import etree
from SpiffWorkflow import TaskState
from SpiffWorkflow.bpmn import BpmnWorkflow
from SpiffWorkflow.bpmn.parser import BpmnParser
from SpiffWorkflow.bpmn.script_engine import PythonScriptEngine

from planner.bpmn.vocabulary import BPMN


class Deployment:
    def __init__(self, xml, engine="spiff", ask_node=None):
        self.root = etree.fromstring(xml.encode())
        self.by_id = {each.get("id"): each for each in self.root.xpath("//*[@id]")}
        parser = BpmnParser()
        parser.add_bpmn_xml(self.root if engine == "spiff" else _for_spiff(self.root))
        process = self.root.find("{*}process").get("id")
        self._specs = parser.get_spec(process), parser.get_subprocess_specs(process)
        self._variables = {"spiff": _InTaskData, "camunda7": _Juel, "camunda8": _Feel}[engine]
        self._ask_node = ask_node

    def start(self):
        variables = self._variables(self._ask_node)
        return Instance(BpmnWorkflow(*self._specs, script_engine=variables), self.by_id)


def _for_spiff(root):
    """Makes it wait at service tasks, and not start what follows an interrupted sub-process."""
    root = deepcopy(root)
    for task in root.findall(".//{*}serviceTask"):
        task.tag = f"{BPMN}userTask"
    hosts = set(root.xpath("//@attachedToRef"))
    for flow in [each for each in root.iter("{*}sequenceFlow") if each.get("sourceRef") in hosts]:
        flow.addnext(onward := deepcopy(flow))
        id_ = f"cushion-{flow.get('id')}"
        flow.addnext(etree.Element(f"{BPMN}exclusiveGateway", id=id_))
        flow.set("targetRef", id_)
        onward.attrib.update({"id": f"after-{id_}", "sourceRef": id_})
    return root


class Instance:
    """`passed` has the ids of all nodes that were completed, in order."""

    def __init__(self, workflow, by_id):
        self.workflow = workflow
        self.passed = []
        self._by_id = by_id
        self._advance()

    @property
    def ready(self):
        tasks = self.workflow.get_tasks(state=TaskState.READY)
        return {task.task_spec.bpmn_id: task for task in tasks}

    def complete(self, id_, outcome=0):
        task = self.ready[id_]
        self.workflow.script_engine.give(task, self._by_id[id_], outcome)
        task.run()
        self.passed.append(id_)
        self._advance()
        return self

    def _advance(self):
        def before(task):
            if (id_ := task.task_spec.bpmn_id) in self._by_id:
                self.passed.append(id_)
                self.workflow.script_engine.leave(self._by_id[id_], {})

        self.workflow.do_engine_steps(will_complete_task=before)


class _InTaskData(PythonScriptEngine):
    def __init__(self, ask_node):
        super().__init__()
        self.ask, self.shared = ask_node, {}

    def give(self, task, element, outcome):
        task.data["outcome"] = outcome

    def leave(self, element, given):
        pass


class _Shared(_InTaskData):
    def give(self, task, element, outcome):
        assert element.tag.endswith(("userTask", "serviceTask"))
        self.leave(element, {"outcome": outcome})


class _Feel(_Shared):
    def evaluate(self, task, expression, external_context=None):
        assert expression.startswith("=")
        return self.ask("feel", expression=expression[1:], variables=self.shared) is True

    def leave(self, element, given):
        """With output mappings, what a task was completed with stays inside it."""
        outputs = element.findall("{*}extensionElements/{*}ioMapping/{*}output")
        seen = self.shared | given
        for output in outputs:
            value = self.ask("feel", expression=output.get("source")[1:], variables=seen)
            self.shared[output.get("target")] = value
        self.shared |= {} if outputs else given


class _Juel(_Shared):
    def evaluate(self, task, expression, external_context=None):
        (inside,) = re.fullmatch(r"\$\{(.*)\}", expression).groups()
        return self.ask("juel", expression=inside, variables=self.shared)

    def leave(self, element, given):
        self.shared |= given
        for listener in element.iterfind("{*}extensionElements/*[@event]"):
            call = r"\$\{(?:task|execution)\.(?:set|remove)Variable\('(\w+)'(?:, (.*))?\)\}"
            name, expression = re.fullmatch(call, listener.get("expression")).groups()
            if expression:
                self.shared[name] = self.ask("juel", expression=expression, variables=self.shared)
            else:
                del self.shared[name]
