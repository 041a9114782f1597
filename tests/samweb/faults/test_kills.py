"""Each process of `samweb serve` is killed while users plan and save."""

import re
from collections import Counter

import httpx
import psutil
import pytest

from tests.planner.bpmn.merging.editing import Sketch
from tests.samweb.faults.processes import child, frozen, is_alive, kill
from tests.samweb.faults.traffic import Traffic
from tests.samweb.inputs import QUOTE_GOAL
from tests.samweb.live import Live
from tests.stack import Stack
from tests.waiting import wait_for

QUEUES = ("quick", "long")


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    settings = {"SAMWEB_WORKERS": "1", "SAMWEB_WEAK_CUTOFF": "3", "SAMWEB_LOG_LEVEL": "info"}
    with Stack(tmp_path_factory.mktemp("kills"), **settings) as stack:
        yield stack


@pytest.fixture(scope="module")
def api(own):
    with Live(own, own.add_user("operator", admin=True)) as client:
        yield client


def kill_workers_children(stack):
    kill([each for queue in QUEUES for each in child(stack, queue).children()])


def kill_workers(stack):
    workers = [child(stack, queue) for queue in QUEUES]
    orphans = [each for worker in workers for each in worker.children()]
    kill(workers)
    wait_for(lambda: not any(map(is_alive, orphans)))


def kill_broker(stack):
    if stack.broker:
        stack.broker.process.kill()
        stack.broker.process.wait()
        stack.broker.start()
    else:
        child(stack, "broker").kill()


def kill_web_server(stack):
    child(stack, "web").kill()


def kill_everything(stack):
    supervisor = psutil.Process(stack.process.pid)
    kill([supervisor, *supervisor.children(recursive=True)])
    stack.process.wait()
    if stack.broker:
        kill_broker(stack)
    stack.start(httpx.URL(stack.url).port)


@pytest.mark.parametrize(
    "harm", [kill_workers_children, kill_workers, kill_broker, kill_web_server, kill_everything]
)
def test_accepted_jobs_end_once_and_acknowledged_saves_stay(own, api, harm):
    traffic = Traffic(api)
    with traffic.flowing():
        running = api.submit_endless()
        earlier_output = own.output if harm is kill_everything else ""
        harm(own)
        traffic.wait_for_more()
    wait_for(lambda: api.health().is_success)

    expected = {f"plans/{job}/": verdict for job, verdict in traffic.verdicts.items()}
    expected[running] = "unknown"
    wait_for(lambda: api.get(running).json()["state"] not in ("queued", "running"), seconds=30)
    assert {job: api.finished(job, 30)["result"]["verdict"] for job in expected} == expected
    endings = Counter(re.findall(r"Finished plan (\d+)", earlier_output + own.output))
    assert set(endings.values()) == {1}
    assert traffic.saved_tasks <= set(Sketch(api.get(traffic.process).json()["xml"]).tasks)


def test_a_job_that_keeps_losing_its_worker_ends_as_an_error(own, api):
    job = api.submit_endless()

    def kill_until_over():
        if api.get(job).json()["phase"]:
            kill_workers_children(own)
            wait_for(lambda: not api.get(job).json()["phase"])
        return api.get(job).json()["error"]

    assert wait_for(kill_until_over) == "The worker stopped 3 times on this request."
    assert api.ask("plans", model=1, goal=QUOTE_GOAL)["steps"] == 8


@pytest.mark.parametrize("queue", QUEUES)
def test_health_fails_while_a_queue_has_no_worker(own, api, queue):
    with frozen(child(own, queue)):
        response = api.health()
    assert response.status_code == 503
    assert response.json() == {"database": True, "broker": True, "worker": False}
