"""Large processes of real plans, for the benchmark and for the test that they stay cheap."""

import random

from lxml import etree

from planner.bpmn import plan_to_bpmn
from planner.solve import Planner
from tests.planner.conformance.editing import add_handlers, connect, in_sequence
from tests.planner.conformance.sketch import BPMN, document
from tests.planner.models import stored_tasks


def flow_nodes(root):
    return len(root.xpath("//*[local-name()='process']//*[@id][not(@sourceRef)]"))


def large_processes(size=500):
    """The synthetic model, and by name some conforming processes of at least `size` flow nodes."""
    tasks = [task for task, verdict in stored_tasks("synthetic-sam") if verdict != "unsolvable"]
    model, rng = tasks[0].model, random.Random(0)
    planner, plans, count = Planner(model), [], 0
    for task in {task.goal[0].object: task for task in tasks}.values():
        root = etree.fromstring(plan_to_bpmn(model, planner.solve(task).parts, task=task).encode())
        add_handlers(root, rng, share=0.7)
        plans.append(etree.tostring(root))
        if (count := count + flow_nodes(root)) >= size:
            break
    series = in_sequence(list(map(etree.fromstring, plans)), rng)
    shapes = {"in series": series, "all in parallel": _side_by_side(series, looping=False)}
    return model, shapes | {"in parallel, with loops": _side_by_side(series, looping=True)}


def _side_by_side(series, looping):
    """With `looping`, each branch begins with a plain step that may be repeated."""
    whole = etree.fromstring(series.encode()).find(f"{BPMN}process")
    split, join = (etree.SubElement(whole, f"{BPMN}parallelGateway", id=name) for name in "sj")
    for flow in whole.findall(f"{BPMN}sequenceFlow"):
        source, target = flow.get("sourceRef"), flow.get("targetRef")
        if source.split("_")[0] == target.split("_")[0]:
            continue
        whole.remove(flow)
        connect(whole, {"id": source}, split if source == "start" else join)
        before = join if target == "end" else split
        if looping and before is split:
            step = etree.SubElement(whole, f"{BPMN}task", id=f"{target}_again")
            before = etree.SubElement(whole, f"{BPMN}exclusiveGateway", id=f"{target}_done")
            for pair in [(split, step), (step, before), (before, step)]:
                connect(whole, *pair)
        connect(whole, before, {"id": target})
    return document(whole)
