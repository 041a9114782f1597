"""Processes to convert: planned or composed, then given handlers as a user would."""

import json
from dataclasses import dataclass, field, replace
from itertools import pairwise

from lxml import etree

from planner.bpmn import plan_to_bpmn
from planner.bpmn.vocabulary import BPMN, SAM
from planner.composition import compose_process
from planner.conformance import check_process
from planner.formula import TRUE, Fact
from planner.model import Action
from planner.solve import Planner
from planner.task import Task
from tests.planner.conformance.sketch import Sketch
from tests.planner.random_models import random_task, with_marks


@dataclass
class Subject:
    """`corrected` has the red tasks that are taken again after a failure.

    `handlers` has, for a task or sub-process, the node that its error event leads to.
    """

    task: Task
    xml: str
    corrected: set = field(default_factory=set)
    handlers: dict = field(default_factory=dict)


def planned(rng):
    while True:
        task = with_marks(rng, random_task(rng), exceptional=0.1)
        parts = Planner(task.model).solve(task).parts
        if 2 <= sum(len(part.nodes) for part in parts) <= 12:
            return Subject(
                task, plan_to_bpmn(task.model, parts, task=task, phases=rng.random() < 0.6)
            )


def composed(rng):
    """Chance sets two statuses on parallel branches. The plan then opens with a gateway on them."""
    while True:
        task = replace(with_marks(rng, random_task(rng), exceptional=0), start=())
        first, *others = task.model.objects
        if len(task.model.variables) < 2:
            continue
        variables = rng.sample(list(task.model.variables.values()), 2)
        chances = [
            Action(first.name, f"draw{n}", TRUE, tuple((Fact(v.key, each),) for each in v.values))
            for n, v in enumerate(variables)
        ]
        model = replace(
            task.model, objects=(replace(first, actions=(*first.actions, *chances)), *others)
        )
        goal = " ".join(map(str, task.goal))
        exclude = json.dumps([{"object": "A", "action": each.name} for each in chances])
        sketch = Sketch(
            "start > and1 > a > and2 > step > end; and1 > sub > and2",
            a="A.draw0",
            sub=Sketch("start2 > b > end2", b="A.draw1"),
            step={"goal": goal, f"{SAM}exclude": exclude},
        )
        composition = compose_process(Planner(model), sketch.xml)
        if composition.composed and "sam:when" in composition.xml:
            assert check_process(model, composition.xml).conforms
            return Subject(replace(task, model=model), composition.xml)


def with_handlers(rng, subject):
    root = etree.fromstring(subject.xml.encode())
    subject = Subject(subject.task, "")
    for host in list(root.iter(f"{BPMN}task", f"{BPMN}subProcess")):
        is_red = any(each.get(f"{SAM}fails") for each in host.iter())
        kinds = ["", "end", "inform", *["correct"] * (2 * (host.tag == f"{BPMN}task"))]
        if is_red and (kind := rng.choice(kinds)):
            _add_handler(subject, host, kind)
    subject.xml = etree.tostring(root, encoding="unicode")
    return subject


def _add_handler(subject, host, kind):
    id_, scope = host.get("id"), host.getparent()

    def add(tag, role, definition=None, **attributes):
        host.addnext(node := etree.Element(BPMN + tag, attributes, id=f"{role}-{id_}"))
        if definition:
            etree.SubElement(node, f"{BPMN}{definition}EventDefinition")
        return node.get("id")

    way = [add("boundaryEvent", "on", "error", attachedToRef=id_)]
    way += [add("task", kind)] if kind != "end" else []
    if kind == "correct":
        subject.corrected.add(id_)
        way.append(id_)
    else:
        way.append(
            add("endEvent", "stop", "terminate" if scope.tag == f"{BPMN}process" else "error")
        )
    subject.handlers[id_] = way[1]
    for source, target in pairwise(way):
        add("sequenceFlow", f"after-{source}", sourceRef=source, targetRef=target)
