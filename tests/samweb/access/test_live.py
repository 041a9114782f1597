"""Every WebSocket route of the real server, as every kind of caller."""

import json

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from samweb.live.routing import websocket_urlpatterns
from tests.cast import add_people
from tests.samweb.access.rules import LIVE
from tests.samweb.access.world import CALLERS, ROLES
from tests.samweb.live import Live


@pytest.fixture(scope="module")
def people(stack):
    names = [f"walking-{caller}" for caller in CALLERS[1:]]
    return dict(zip(CALLERS[1:], add_people(stack, *names, admins=["walking-admin"]), strict=True))


@pytest.fixture(scope="module")
def ids(stack, people):
    with Live(stack, people["owner"]) as owner, Live(stack, people["author"]) as author:
        team = owner.post("teams/", json={"name": "Walked"}).json()["id"]
        for caller, role in ROLES.items():
            owner.post(f"teams/{team}/members/", json={"user": people[caller].name, "role": role})
        return {
            name: author.post("processes/", json={"name": name, "team": place}).json()["id"]
            for name, place in (("process", team), ("private", None))
        }


def is_admitted(stack, address, person):
    cookie = {"Cookie": f"sessionid={person.session}"} if person else {}
    options = {"origin": stack.url, "additional_headers": cookie, "proxy": None, "open_timeout": 60}
    try:
        with connect(stack.url.replace("http", "ws") + address, **options) as socket:
            return json.loads(socket.recv(60))["event"] == "state"
    except InvalidStatus:
        return False


def test_every_route_has_a_rule():
    addresses = [each.format(process=1, private=1).removeprefix("/") for each in LIVE]
    assert [each for each in websocket_urlpatterns if not any(map(each.resolve, addresses))] == []


@pytest.mark.parametrize("address", LIVE)
def test_only_those_who_may_are_admitted(stack, people, ids, address):
    filled = address.format(**ids)
    admitted = {each for each in CALLERS if is_admitted(stack, filled, people.get(each))}
    assert admitted == LIVE[address].may
