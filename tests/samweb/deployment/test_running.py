"""The compose file's services, behind a proxy that the tests play."""

import json
import socket

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from tests.cast import add_people
from tests.postgres import Postgres
from tests.redis_server import RedisServer
from tests.samweb.deployment.compose import DOT_ENV, Deployment
from tests.samweb.inputs import QUOTE_GOAL, bpmn
from tests.samweb.live import Live
from tests.waiting import wait_for

RUNNING = ("web", "worker", "long-worker")
SITE = DOT_ENV["SAMWEB_URL"]
PROXIED = {
    "Host": "samweb.example.org",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-For": "192.0.2.7",
}


@pytest.fixture(scope="module")
def database():
    """Its own, because it gets stopped."""
    with Postgres() as running:
        yield running


@pytest.fixture(scope="module")
def site(database, tmp_path_factory):
    folder = tmp_path_factory.mktemp("compose")
    with (
        RedisServer(folder) as broker,
        Deployment(folder, database.create_database(), broker.url) as deployment,
    ):
        assert "Run `samweb prepare` first" in deployment.run_once("worker").stderr
        assert "Username: admin" in deployment.run_once("prepare").stdout
        for service in RUNNING:
            deployment.up(service)
        wait_for(lambda: deployment.is_healthy("web"), 300)
        yield deployment


@pytest.fixture(scope="module")
def person(site):
    return add_people(site, "operator", admins=["operator"])[0]


@pytest.fixture(scope="module")
def api(site, person):
    with Live(site, person) as client:
        client.headers.update(PROXIED)
        wait_for(lambda: client.health().is_success)
        yield client


def get(site, path, **headers):
    return httpx.get(site.url + path, headers=headers, trust_env=False, timeout=60)


def metrics(site):
    page = get(site, "/metrics", Authorization=f"Bearer {DOT_ENV['SAMWEB_METRICS_TOKEN']}")
    return {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(page.text)
        for sample in family.samples
    }


def test_the_settings_pass_djangos_checks(site):
    done = site.run("check", "--deploy", "--fail-level", "WARNING")
    assert done.returncode == 0, done.stderr


def test_plain_http_is_sent_to_https_except_for_the_health_check(site, api):
    assert get(site, "/accounts/login/").headers["Location"] == f"{SITE}/accounts/login/"
    assert get(site, "/healthz").status_code == 200


def test_pages_come_with_secure_cookies_and_a_strict_policy(site):
    headers = get(site, "/accounts/login/", **PROXIED).headers
    assert "Secure" in headers["Set-Cookie"]
    assert "max-age=31536000" in headers["Strict-Transport-Security"]
    assert "script-src 'self'" in headers["Content-Security-Policy"].split("; ")


def test_forms_and_websockets_are_taken_only_from_the_site(site, api, person):
    token, other = "a" * 32, "https://other.example.org"
    cookie = {"Cookie": f"sessionid={person.session}; csrftoken={token}"}

    def create(origin):
        headers = cookie | {"Authorization": "", "X-CSRFToken": token, "Origin": origin}
        return api.post("processes/", json={"name": "Order"}, headers=headers)

    def watch(origin):
        address = f"ws://samweb.example.org/live/processes/{create(SITE).json()['id']}/"
        proxy = socket.create_connection(("127.0.0.1", httpx.URL(site.url).port))
        return connect(address, sock=proxy, origin=origin, additional_headers=cookie)

    assert create(other).status_code == 403
    with watch(SITE) as connection:
        assert json.loads(connection.recv(60))["event"] == "state"
    with pytest.raises(InvalidStatus), watch(other):
        pass


def test_a_plan_shows_in_the_metrics_and_the_log(site, api):
    before = metrics(site)
    assert api.ask("plans", model=1, goal=QUOTE_GOAL)["steps"] == 8
    wait_for(lambda: '"verdict": "weak"' in site.output)
    grown = {name: value - before[name] for name, value in metrics(site).items()}
    assert (grown["samweb_plans_total", "weak"], grown["samweb_plans_total", "strong"]) == (1, 0)
    assert grown[("samweb_plan_seconds_count",)] == 1
    assert grown[("samweb_plan_seconds_sum",)] > 0
    entries = [json.loads(line) for line in site.output.splitlines()]
    wanted = {"level": "INFO", "route": "/api/v1/plans/", "status": 202, "client": "192.0.2.7"}
    assert any(wanted.items() <= entry.items() for entry in entries)


def test_the_metrics_need_their_token(site, api, person):
    assert get(site, "/metrics").status_code == 404
    assert get(site, "/metrics", Authorization=f"Bearer {person.token}").status_code == 404


def test_without_a_worker_users_are_told_and_their_jobs_wait(site, api):
    site.stop("worker")
    job = api.submit("plans", model=1, goal=QUOTE_GOAL, mode="strong")
    assert (site.is_healthy("worker"), site.is_healthy("web")) == (False, True)
    assert metrics(site)["samweb_queue_depth", "quick"] == 1
    assert "No worker is running" in wait_for(lambda: api.get(job).json()["notice"])
    site.up("worker")
    assert api.finished(job)["result"]["verdict"] == "unsolvable"
    wait_for(lambda: site.is_healthy("worker") and site.is_healthy("long-worker"))


def test_without_a_database_users_are_told_and_nothing_is_lost(site, api, person, database):
    saved = api.post("processes/", json={"name": "Kept", "xml": bpmn("Kept")}).json()
    process, job = f"processes/{saved['id']}/", api.submit_endless()
    database.stop()
    try:
        page = get(site, "/", Cookie=f"sessionid={person.session}", **PROXIED)
        for answer in (page, api.put(process, json={"base_revision": 1, "xml": bpmn("Lost")})):
            assert answer.status_code == 503
            assert "The database does not answer" in answer.text
        assert api.health().json()["database"] is False
    finally:
        database.start()
    wait_for(lambda: all(api.get(process).is_success for _ in range(10)))
    assert api.get(process).json()["xml"] == saved["xml"]
    assert api.post(f"{job}cancel/").json()["error"] == ""
    assert api.ask("plans", model=1, goal=QUOTE_GOAL, mode="weak")["steps"] == 8
