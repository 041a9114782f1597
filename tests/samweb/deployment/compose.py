"""docker/compose.yaml's own commands and settings, run as plain processes on loopback."""

import re
import secrets
import subprocess
from pathlib import Path

import yaml

from tests.redis_server import free_port
from tests.stack import Stack

DOCKER = Path(__file__).parents[3] / "docker"
COMPOSE = yaml.safe_load((DOCKER / "compose.yaml").read_text())
SERVICES = COMPOSE["services"]
DOT_ENV = {
    "SAMWEB_URL": "https://samweb.example.org",
    "SAMWEB_SECRET_KEY": secrets.token_hex(32),
    "POSTGRES_PASSWORD": secrets.token_hex(32),
    "SAMWEB_METRICS_TOKEN": secrets.token_hex(32),
    "SAMWEB_TRUSTED_PROXIES": "127.0.0.0/8",
}


def interpolated(text):
    """Compose's `${NAME:?message}` and `${NAME:-default}`."""
    return re.sub(
        r"\${(\w+):([?-])(.*?)}",
        lambda found: DOT_ENV[found[1]] if found[2] == "?" else DOT_ENV.get(found[1], found[3]),
        text,
    )


class Deployment(Stack):
    """Only the addresses differ from the file's."""

    def __init__(self, folder, database_url, redis_url):
        given = {name: interpolated(text) for name, text in SERVICES["web"]["environment"].items()}
        addresses = {"SAMWEB_DATABASE_URL": database_url, "SAMWEB_REDIS_URL": redis_url}
        super().__init__(folder, **DOT_ENV | given | addresses)
        self._local = {"0.0.0.0": "127.0.0.1", "8000": str(free_port())}
        self.url = "http://{}:{}".format(*self._local.values())
        self.processes = {}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes.values():
            process.terminate()
        for process in self.processes.values():
            process.wait(60)

    def run_once(self, service):
        return self.run(*self._localized(SERVICES[service]["command"]))

    def up(self, service):
        command = [*self.command, *self._localized(SERVICES[service]["command"])]
        with self._log.open("a") as log:
            self.processes[service] = subprocess.Popen(command, stderr=log, **self._where)

    def stop(self, service):
        self.processes[service].terminate()
        self.processes[service].wait(60)

    def is_healthy(self, service):
        _, _, *arguments = SERVICES[service]["healthcheck"]["test"]
        return self.run(*self._localized(arguments)).returncode == 0

    def _localized(self, arguments):
        return [self._local.get(each, each) for each in arguments]
