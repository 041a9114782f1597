"""WebSockets to the real server. A second web process shares its database and broker."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx
import psutil
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from tests.samweb.inputs import bpmn
from tests.samweb.live import Live
from tests.stack import Stack, wait_for


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Its own, because its broker gets killed."""
    with Stack(tmp_path_factory.mktemp("live"), embedded=True) as running:
        yield running


@pytest.fixture(scope="module")
def accounts(server):
    return {name: server.add_user(name) for name in ("owner", "member")}


@pytest.fixture
def owner(server, accounts):
    with Live(server, accounts["owner"]) as client:
        client.team = (
            f"teams/{(team := client.post('teams/', json={'name': 'Sales'}).json()['id'])}/"
        )
        client.post(f"{client.team}members/", json={"user": "member", "role": "viewer"})
        created = client.post("processes/", json={"name": "Order", "team": team}).json()
        client.process = f"processes/{created['id']}/"
        yield client


@contextmanager
def logged_in(server, account):
    with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as browser:
        post_form(browser, "/accounts/login/", username=account.name, password=account.password)
        yield browser


def post_form(browser, address, **fields):
    page = browser.get("/accounts/login/", follow_redirects=True).text
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[1]
    assert browser.post(address, data={"csrfmiddlewaretoken": token, **fields}).is_redirect


@pytest.fixture
def member(server, accounts):
    with logged_in(server, accounts["member"]) as browser:
        yield browser


def watch(browser, process, url=None, origin=None):
    url = url or str(browser.base_url).rstrip("/")
    cookies = "; ".join(f"{name}={value}" for name, value in browser.cookies.items())
    address = f"{url.replace('http', 'ws')}/live/{process}"
    options = {"origin": origin or url, "additional_headers": {"Cookie": cookies}}
    return connect(address, proxy=None, open_timeout=90, **options)


def hear(connection, name, **expected):
    deadline = time.monotonic() + 60
    while True:
        message = json.loads(connection.recv(deadline - time.monotonic()))
        if message["event"] == name and expected.items() <= message["data"].items():
            return message["data"]


def closing_code(connection):
    with pytest.raises(ConnectionClosed) as closed:
        hear(connection, "no such event")
    return closed.value.rcvd.code


def test_only_members_on_our_own_pages_get_in(server, owner, member):
    private = f"processes/{owner.post('processes/', json={'name': 'Own'}).json()['id']}/"
    with httpx.Client(base_url=server.url) as anonymous:
        for browser, address, origin in [
            (anonymous, owner.process, None),
            (member, private, None),
            (member, f"processes/{10**30}/", None),
            (member, "nothing/", None),
            (member, owner.process, "http://127.0.0.1"),
            (member, owner.process, "null"),
        ]:
            with pytest.raises(InvalidStatus, match="403"):
                watch(browser, address, origin=origin)


@pytest.mark.parametrize("cause", ["removal", "move", "deletion", "logout"])
def test_losing_access_ends_the_connection(owner, member, cause):
    with watch(member, owner.process) as connection:
        hear(connection, "state", role="viewer")
        {
            "removal": lambda: owner.delete(f"{owner.team}members/member/"),
            "move": lambda: owner.patch(owner.process, json={"team": None}),
            "deletion": lambda: owner.delete(owner.process),
            "logout": lambda: post_form(member, "/accounts/logout/"),
        }[cause]()
        assert closing_code(connection) == 4403


def test_another_program_can_push_an_event_and_deactivate_a_user(server, owner):
    script = (
        "from samweb.live.events import push;"
        f"push({owner.process.split('/')[1]}, 'comment', {{'id': 7}});"
        "user = User.objects.get(username='leaver'); user.is_active = False; user.save()"
    )
    account = server.add_user("leaver")
    owner.post(f"{owner.team}members/", json={"user": "leaver", "role": "editor"})
    with logged_in(server, account) as browser, watch(browser, owner.process) as connection:
        hear(connection, "state")
        assert server.run("shell", "--command", script).returncode == 0
        assert hear(connection, "comment") == {"id": 7}
        assert closing_code(connection) == 4403


def test_a_malformed_message_ends_the_connection(owner, member):
    for message in ("{", "[]", '{"selection": [1]}', r'{"selection": ["\ud800"]}', b"\0"):
        with watch(member, owner.process) as connection:
            connection.send(message)
            assert closing_code(connection) == 4400


@contextmanager
def second_web_process(server):
    environment = {key: value for key, value in os.environ.items() if "DJANGO" not in key}
    environment["SAMWEB_DATA_DIR"] = str(server.folder / "data")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = ["samweb.asgi:application", f"--fd={listener.fileno()}", "--lifespan=off"]
        command = [sys.executable, "-m", "uvicorn", *options]
        with subprocess.Popen(command, env=environment, pass_fds=[listener.fileno()]) as process:
            try:
                yield f"http://127.0.0.1:{listener.getsockname()[1]}"
            finally:
                process.kill()


def test_web_processes_share_presence_and_outlive_the_broker(server, owner, member):
    def brokers():
        children = psutil.Process(server.process.pid).children(recursive=True)
        return [each for each in children if "valkey" in each.name()]

    with second_web_process(server) as url, watch(member, owner.process) as here:
        with watch(member, owner.process, url) as there:
            there.send(json.dumps({"selection": ["Step_1"]}))
            peer = hear(here, "present", user="member", selection=["Step_1"])
            hear(there, "present", selection=[])

            (broker,) = brokers()
            broker.kill()
            saved = owner.put(owner.process, json={"base_revision": 1, "xml": bpmn("Ship")})
            assert saved.status_code == 200
            hear(there, "state", revision=2)
            wait_for(lambda: owner.health().is_success)
            there.send(json.dumps({"selection": ["End_1"]}))
            hear(here, "present", selection=["End_1"])
            owner.put(owner.process, json={"base_revision": 2, "xml": bpmn("Bill")})
            hear(there, "saved", revision=3)
        hear(here, "absent", id=peer["id"])
