"""The real `samweb serve`, on a free port and in a temporary data folder."""

import os
import re
import secrets
import shlex
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.postgres import ON_POSTGRES, shared_postgres
from tests.redis_server import RedisServer
from tests.waiting import wait_for


@dataclass(frozen=True)
class Account:
    name: str
    password: str
    token: str


class Stack:
    """Serves inside a `with` block. `SAMWEB_TEST_COMMAND` may name another `samweb` executable."""

    def __init__(self, folder, embedded=not ON_POSTGRES, **variables):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        other = os.environ.get("SAMWEB_TEST_COMMAND")
        self.command = shlex.split(other) if other else [sys.executable, "-m", "samweb"]
        # Without bytecode, each of the stack's processes would spend seconds compiling Django.
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("SAMWEB_", "DJANGO_", "PYTHONDONTWRITEBYTECODE"))
        }
        self.environment = inherited | {"SAMWEB_DATA_DIR": str(self.folder / "data")} | variables
        if not (embedded or "SAMWEB_DATABASE_URL" in variables):
            self.environment["SAMWEB_DATABASE_URL"] = shared_postgres().create_database()
        self.broker = None
        self._has_own_broker = not (embedded or "SAMWEB_REDIS_URL" in variables)
        self._where = {"env": self.environment, "cwd": self.folder}
        self._log = self.folder / "serve.log"

    def __enter__(self):
        with ExitStack() as running:
            if self._has_own_broker:
                self.broker = running.enter_context(RedisServer(self.folder))
                self.environment["SAMWEB_REDIS_URL"] = self.broker.url
            running.callback(self._stop)
            self.start()
            self._running = running.pop_all()
        return self

    def __exit__(self, *_):
        self._running.close()

    def start(self, port=0):
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command, "serve", "--port", str(port)], stdout=log, stderr=log, **self._where
            )
        self.url = wait_for(self._address, 300)

    def _stop(self):
        self.process.terminate()
        self.process.wait(30)

    @property
    def output(self):
        return self._log.read_text()

    def run(self, *arguments):
        """Run another `samweb` command on the same data folder."""
        command = [*self.command, *arguments]
        return subprocess.run(command, capture_output=True, text=True, timeout=90, **self._where)

    def add_user(self, name, admin=False):
        password = secrets.token_hex(8)
        done = self.run("add_user", name, "--password", password, *(["--admin"] if admin else []))
        assert done.returncode == 0, done.stderr
        return Account(name, password, done.stdout.splitlines()[-1])

    def _address(self):
        """Without a slash at its end."""
        assert self.process.poll() is None, self.output
        found = re.search(r"ready at (http://\S+)/", self.output)
        return found and found[1]


@pytest.fixture(scope="session")
def stack(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("stack")) as running:
        yield running
