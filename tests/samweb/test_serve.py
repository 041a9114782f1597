"""`samweb serve`: starting, stopping, and surviving the death of its processes."""

import re
import signal
from contextlib import contextmanager

import httpx
import psutil
import pytest

from tests.samweb.inputs import QUOTE, QUOTE_GOAL
from tests.samweb.live import Live
from tests.stack import Stack, wait_for


def child(stack, word):
    children = psutil.Process(stack.process.pid).children()
    return next(each for each in children if is_alive(each) and word in " ".join(each.cmdline()))


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@contextmanager
def frozen(process):
    process.suspend()
    try:
        yield
    finally:
        process.resume()


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A stack to do harm to, in a folder whose path is too long for a socket."""
    folder = tmp_path_factory.mktemp("serve") / ("deep " * 25).strip()
    with Stack(folder, SAMWEB_WORKERS="1", SAMWEB_WEAK_CUTOFF="60") as stack:
        yield stack


@pytest.fixture(scope="module")
def api(own):
    with Live(own, own.add_user("operator", admin=True)) as client:
        client.question = {"model": client.import_model(QUOTE.read_bytes()), "goal": QUOTE_GOAL}
        yield client


def test_the_first_admin_logs_in_and_finds_the_example(own):
    name, password = re.search(r"Username: (\S+)\s+Password: (\S+)", own.output).groups()
    with httpx.Client(base_url=own.url, follow_redirects=True, trust_env=False) as browser:
        login = browser.get("/").url
        form = {"csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        page = browser.post(login, data=form | {"username": name, "password": password})
        assert "Quote to purchase order (example)" in page.text
        assert browser.get("/admin/").url.path == "/admin/"


def test_a_taken_data_folder_is_named(own):
    done = own.run("serve", "--port", "0")
    assert done.returncode == 1
    assert f"{own.folder / 'data'} is in use by another" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_taken_port_is_named(own, tmp_path):
    port = str(httpx.URL(own.url).port)
    done = Stack(tmp_path).run("serve", "--port", port)
    assert done.returncode == 1
    assert f"Port {port} is already in use" in done.stderr


def test_health_fails_while_no_worker_answers(own, api):
    with frozen(child(own, "celery")):
        response = api.health()
    assert response.status_code == 503
    assert response.json() == {"database": True, "broker": True, "worker": False}


def test_a_job_accepted_while_the_broker_is_dead_gets_its_answer(own, api):
    with frozen(psutil.Process(own.process.pid)):
        child(own, "valkey").kill()
        job = api.submit("plans", **api.question)
        assert api.health().json() == {"database": True, "broker": False, "worker": False}
    assert api.finished(job)["steps"] == 8


def test_a_dead_worker_and_web_server_come_back(own, api):
    pool = child(own, "celery").children()
    for word in ("celery", "uvicorn"):
        child(own, word).kill()
    with Live(own, own.add_user("latecomer")) as again:
        assert again.ask("plans", **api.question)["steps"] == 8
    assert not any(map(is_alive, pool))


def test_a_job_that_keeps_losing_its_worker_ends_as_an_error(own, api):
    job = api.submit_endless()

    def kill_until_over():
        for process in child(own, "celery").children():
            if api.get(job).json()["phase"] and is_alive(process):
                process.kill()
                wait_for(lambda: not api.get(job).json()["phase"])
        return api.get(job).json()["error"]

    assert wait_for(kill_until_over) == "The worker stopped 3 times on this request."
    assert api.ask("plans", **api.question)["steps"] == 8


def test_nothing_outlives_a_stop_and_nothing_is_lost(tmp_path):
    stack = Stack(tmp_path / "100% #1?", SAMWEB_WORKERS="1")
    account = stack.add_user("admin")
    with stack, Live(stack, account) as api:
        assert "Username: admin2" in stack.output
        child(stack, "celery").suspend()
        job = api.submit("plans", model=1, goal=QUOTE_GOAL)
        family = psutil.Process(stack.process.pid).children(recursive=True)
        stack.process.kill()
        wait_for(lambda: not any(map(is_alive, family)))
    with stack, Live(stack, account) as api:
        assert "Password" not in stack.output
        assert api.finished(job)["steps"] == 8
        assert api.get("models/").json()["count"] == api.get("processes/").json()["count"] == 1
        family = psutil.Process(stack.process.pid).children(recursive=True)
        stack.process.send_signal(signal.SIGINT)
        assert stack.process.wait(30) == 0
        assert not any(map(is_alive, family))
        assert not re.search("Traceback|ERROR", stack.output)
