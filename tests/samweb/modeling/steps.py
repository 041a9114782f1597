"""Steps for tests that call Django in this process, where no worker runs."""

from planner.bpmn import plan_to_bpmn
from planner.solve import Planner
from planner.task import Task
from samweb.planning.kinds import KINDS
from samweb.planning.models import Job, State
from tests.planner.models import stored_model
from tests.samweb.inputs import QUOTE, upload

REFUSED_YET_SUBMITTED = ["CQ.approval:notGranted", "CQ.submission:submitted"]
CARELESS = QUOTE.read_bytes().replace(b"approval:notNecessary OR", b"approval:notGranted OR")
"""It submits refused quotes, and no longer those that need no approval."""


def work(job_id):
    job = Job.objects.get(pk=job_id)
    answer = KINDS[job.kind].answerer()(job, lambda phase: None)
    Job.objects.filter(pk=job_id).update(state=State.DONE, answer=answer)


def ask(client, kind, format="json", **question):
    response = client.post(f"/api/v1/{kind}/", question, format=format)
    assert response.status_code == 202, response.text
    work(response.json()["id"])
    return client.get(f"/api/v1/{kind}/{response.json()['id']}/").json()


def read(admin, data, **more):
    return ask(admin, "imports", "multipart", file=upload(data), **more)


def publish(admin, data, **more):
    response = admin.post("/api/v1/models/", {"file": upload(data), **more}, format="multipart")
    return response.json()["id"]


def composed(goal):
    """The BPMN of a plan for the paper's customer quote."""
    task = Task.parse(stored_model(QUOTE.name), [goal])
    return plan_to_bpmn(task.model, Planner(task.model).solve(task).parts, task=task)
