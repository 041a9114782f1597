"""`samweb serve`: starting and stopping."""

import re
import signal

import httpx
import psutil
import pytest

from tests.samweb.faults.processes import child, is_alive
from tests.samweb.inputs import QUOTE_GOAL
from tests.samweb.live import Live
from tests.stack import Stack, wait_for


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A stack in a folder whose path is too long for a socket."""
    folder = tmp_path_factory.mktemp("serve") / ("deep " * 25).strip()
    with Stack(folder, SAMWEB_WORKERS="1") as stack:
        yield stack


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


def test_nothing_outlives_a_stop_and_nothing_is_lost(tmp_path):
    stack = Stack(tmp_path / "100% #1?", SAMWEB_WORKERS="1")
    account = stack.add_user("admin")
    with stack, Live(stack, account) as api:
        assert "Username: admin2" in stack.output
        child(stack, "quick").suspend()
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
