"""What can be told of docker/ without a container engine."""

import asyncio
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from samweb import environment
from tests.samweb.deployment.compose import COMPOSE, DOCKER, DOT_ENV, SERVICES, interpolated

ROOT = DOCKER.parent
OURS = {name: service for name, service in SERVICES.items() if "build" in service}


def test_hadolint_finds_no_fault():
    command = [Path(sys.executable).with_name("hadolint"), DOCKER / "Dockerfile"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")


def test_the_image_runs_the_web_server_and_not_as_root():
    last_stage = (DOCKER / "Dockerfile").read_text().split("FROM ")[-1]
    assert re.findall(r"^USER (.*)", last_stage, re.MULTILINE) == ["10001"]
    assert f"CMD {SERVICES['web']['command']}".replace("'", '"') in last_stage


def test_the_build_gets_only_files_that_exist_and_no_secrets():
    first, *rules = (DOCKER / "Dockerfile.dockerignore").read_text().split()
    included = [rule[1:] for rule in rules if rule.startswith("!")]
    assert first == "*"
    assert [name for name in included if "*" not in name and not (ROOT / name).exists()] == []
    assert not {"docker", ".data"} & set(included)


def test_our_services_share_their_settings_and_each_is_a_real_one():
    shared = SERVICES["web"]["environment"]
    assert all(service["environment"] == shared for service in OURS.values())
    assert shared.keys() <= environment._known


def test_the_addresses_lead_to_the_services():
    given = SERVICES["web"]["environment"]
    database = urlsplit(interpolated(given["SAMWEB_DATABASE_URL"]))
    user = SERVICES[database.hostname]["environment"]["POSTGRES_USER"]
    assert (database.username, database.path) == (user, f"/{user}")
    assert database.password == DOT_ENV["POSTGRES_PASSWORD"]
    assert SERVICES[urlsplit(given["SAMWEB_REDIS_URL"]).hostname]["image"].startswith("redis:")


def test_a_client_on_the_intranet_cannot_choose_its_address(monkeypatch):
    monkeypatch.delitem(DOT_ENV, "SAMWEB_TRUSTED_PROXIES")
    trusted = interpolated(SERVICES["web"]["environment"]["SAMWEB_TRUSTED_PROXIES"])
    gateway = COMPOSE["networks"]["default"]["ipam"]["config"][0]["gateway"]
    clients, seen = ["10.1.2.3", "172.16.0.9", "192.168.1.5"], []

    async def application(scope, *_):
        seen.append(scope["client"][0])

    async def forward():
        for client in clients:
            headers = [(b"x-forwarded-for", f"192.0.2.7, {client}".encode())]
            scope = {"type": "http", "client": (gateway, 1), "headers": headers}
            await ProxyHeadersMiddleware(application, trusted)(scope, None, None)

    # Playwright may have left an event loop running in this thread.
    with ThreadPoolExecutor() as pool:
        pool.submit(asyncio.run, forward()).result()
    assert seen == clients


def test_what_keeps_running_is_watched_and_waits_for_the_migrations():
    for name in SERVICES.keys() - {"prepare"}:
        assert {"healthcheck", "restart"} <= SERVICES[name].keys()
    for name in OURS.keys() - {"prepare"}:
        assert OURS[name]["depends_on"].keys() == {"prepare", "postgres", "redis"}


def test_state_is_in_volumes_and_only_the_web_server_is_published():
    mounted = {each.split(":")[0] for service in SERVICES.values() for each in service["volumes"]}
    assert mounted == COMPOSE["volumes"].keys()
    assert [name for name in SERVICES if "ports" in SERVICES[name]] == ["web"]
