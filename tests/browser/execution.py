"""A saved process run by SpiffWorkflow along every branch."""

from SpiffWorkflow import TaskState
from SpiffWorkflow.bpmn import BpmnWorkflow
from SpiffWorkflow.bpmn.parser import BpmnParser

from tests.browser.drawing import SAM


def flows_run(drawing, **data):
    """The ids of the flows that some run takes. Each run must come to its end.

    A new run is made for each branch that none has taken yet, so runs do not multiply.
    """
    parser = BpmnParser()
    parser.add_bpmn_xml(drawing.root)
    process = drawing.all("process")[0].get("id")
    specs = parser.get_spec(process), parser.get_subprocess_specs(process)
    taken, tried, waiting = set(), set(), [{}]
    while waiting:
        outcomes = waiting.pop()
        workflow = _run(BpmnWorkflow(*specs), drawing, outcomes, data)
        assert workflow.is_completed()
        done = [t for t in workflow.get_tasks(state=TaskState.COMPLETED) if t.task_spec.bpmn_id]
        taken |= {(t.parent.task_spec.bpmn_id, t.task_spec.bpmn_id) for t in done}
        for id_ in {task.task_spec.bpmn_id for task in done} - tried:
            tried.add(id_)
            waiting += [outcomes | {id_: other} for other in _branching(drawing, id_)[1:]]
    reached = {target for _, target in taken}
    return {
        flow.get("id")
        for flow in drawing.all("sequenceFlow")
        if (flow.get("sourceRef"), flow.get("targetRef")) in taken
        or (_joins_all(drawing, flow.get("targetRef")) and flow.get("targetRef") in reached)
    }


def _run(workflow, drawing, outcomes, data):
    workflow.task_tree.data.update(data)
    workflow.do_engine_steps()
    while ready := workflow.get_next_task(state=TaskState.READY):
        id_ = ready.task_spec.bpmn_id
        ready.data.update(data, outcome=outcomes.get(id_, [*_branching(drawing, id_), 0][0]))
        ready.run()
        workflow.do_engine_steps()
    return workflow


def _branching(drawing, task):
    """One outcome for each branch of the split after a task."""
    flows = drawing.all("sequenceFlow")
    following = {flow.get("targetRef") for flow in flows if flow.get("sourceRef") == task}
    branches = [flow.get(f"{SAM}outcomes") for flow in flows if flow.get("sourceRef") in following]
    return [int(outcomes.split()[0]) for outcomes in branches if outcomes]


def _joins_all(drawing, id_):
    return drawing.by_id[id_].tag.endswith("parallelGateway")
