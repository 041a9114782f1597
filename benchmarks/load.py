"""Many users planning and saving at once on the full-size synthetic model, over loopback.

python -m benchmarks.load [--users 50] [--seconds 120] [--pause 2] [--workers 2]

Each user plans a task that nobody has asked before, checks the verdict, saves an edit, and pauses.
With `--pause 0` the server is saturated, which shows its throughput. The run also reports the
peak memory of a worker's process. It fails on any error, wrong verdict or lost save.
"""

import argparse
import json
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from random import Random

import psutil

from planner import examples
from tests.cast import add_people
from tests.planner.models import DATA
from tests.samweb.live import Live
from tests.stack import Stack

SYNTHETIC = DATA / "synthetic-sam"
PROCESS = examples.PROCESS.read_text(encoding="utf-8")
STEP = "Confirm Delivery Date"
WAIT = {"Prefer": "wait=1"}


@dataclass
class Times:
    plan: list[float] = field(default_factory=list)
    save: list[float] = field(default_factory=list)


def questions(model: int) -> SimpleQueue:
    """Each task in two modes, so that no answer comes from a stored result."""
    tasks = [json.loads(line) for line in (SYNTHETIC / "tasks.jsonl").read_text().splitlines()]
    Random(0).shuffle(tasks)
    waiting: SimpleQueue = SimpleQueue()
    for mode in ("auto", "weak"):
        for task in tasks:
            question = {"model": model, "mode": mode, "goal": task["goal"]}
            waiting.put((question | {"start": task.get("start", [])}, task["expect"]))
    return waiting


def plan(api: Live, question: dict) -> str:
    """Waits as the editor does."""
    job = api.post("plans/", json=question, headers=WAIT).raise_for_status().json()
    while job["state"] in ("queued", "running"):
        job = api.get(f"plans/{job['id']}/", headers=WAIT).raise_for_status().json()
    return job["result"]["verdict"]


def work(api: Live, waiting: SimpleQueue, arguments: argparse.Namespace, times: Times) -> None:
    made = api.post("processes/", json={"name": "Load", "xml": PROCESS}).raise_for_status()
    address, revision, xml = f"processes/{made.json()['id']}/", 1, PROCESS
    rng, end = Random(address), time.perf_counter() + arguments.seconds
    while time.perf_counter() < end:
        time.sleep(rng.uniform(0, 2 * arguments.pause))
        try:
            question, expected = waiting.get_nowait()
        except Empty:
            break
        started = time.perf_counter()
        assert plan(api, question) == expected, question
        planned = time.perf_counter()
        xml = PROCESS.replace(STEP, f"{STEP} {revision}")
        api.put(address, json={"base_revision": revision, "xml": xml}).raise_for_status()
        revision += 1
        times.plan.append(planned - started)
        times.save.append(time.perf_counter() - planned)
    stored = api.get(address).json()
    assert (stored["revision"], stored["xml"]) == (revision, xml), "a save was lost"


def peak_megabytes(process: psutil.Process) -> float:
    """Linux keeps the peak; elsewhere, the present size stands in."""
    try:
        with open(f"/proc/{process.pid}/status") as status:  # noqa: PTH123
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024
    except FileNotFoundError:
        return process.memory_info().rss / 2**20


def processes_of(stack: Stack, program: str) -> list[psutil.Process]:
    children = psutil.Process(stack.process.pid).children(recursive=True)
    return [child for child in children if program in child.cmdline()]


def processor_seconds(stack: Stack) -> dict[str, float]:
    parts = {
        "web server": processes_of(stack, "uvicorn"),
        "workers": processes_of(stack, "celery"),
        "users": [psutil.Process()],
    }
    return {name: sum(sum(each.cpu_times()[:2]) for each in part) for name, part in parts.items()}


def measure(stack: Stack, arguments: argparse.Namespace) -> None:
    people = add_people(stack, *(f"user{n}" for n in range(arguments.users)), admins=["user0"])
    clients = [Live(stack, person) for person in people]
    waiting = questions(clients[0].import_model((SYNTHETIC / "model.json").read_bytes()))
    times, before, started = Times(), processor_seconds(stack), time.perf_counter()
    with ThreadPoolExecutor(len(clients)) as pool:
        list(pool.map(lambda api: work(api, waiting, arguments, times), clients))
    rate = len(times.plan) / (time.perf_counter() - started)
    print(f"{len(times.plan)} plans and as many saves, {rate:.1f} of each a second, none lost")
    for name, seconds in vars(times).items():
        median, high = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1]
        print(f"{name}: median {1000 * median:.0f} ms, 95th percentile {1000 * high:.0f} ms")
    for name, seconds in processor_seconds(stack).items():
        each = 1000 * (seconds - before[name]) / len(times.plan)
        print(f"{name}: {each:.0f} ms of processor time for a plan and a save")
    peak = max(map(peak_megabytes, processes_of(stack, "celery")))
    print(f"peak memory of a worker's process: {peak:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--pause", type=float, default=2, help="mean seconds between plans")
    parser.add_argument("--workers", default="2", help="processes that take quick jobs")
    given = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(folder, SAMWEB_WORKERS=given.workers) as running,
    ):
        measure(running, given)
