"""The real `samweb serve`, on a free port and in a temporary data folder."""

import os
import re
import secrets
import shlex
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import pytest


def wait_for(condition, seconds=90):
    """The first true value that `condition` returns."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} seconds"
        time.sleep(0.02)
    return value


@dataclass(frozen=True)
class Account:
    name: str
    password: str
    token: str


class Stack:
    """Serves inside a `with` block. `SAMWEB_TEST_COMMAND` may name another `samweb` executable."""

    def __init__(self, folder, **variables):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        other = os.environ.get("SAMWEB_TEST_COMMAND")
        self._command = shlex.split(other) if other else [sys.executable, "-m", "samweb"]
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("SAMWEB_", "DJANGO_"))
        }
        environment = inherited | {"SAMWEB_DATA_DIR": str(self.folder / "data")} | variables
        self._where = {"env": environment, "cwd": self.folder}
        self._log = self.folder / "serve.log"

    def __enter__(self):
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                [*self._command, "serve", "--port", "0"], stdout=log, stderr=log, **self._where
            )
        try:
            self.url = wait_for(self._address)
        except BaseException:
            self.process.kill()
            raise
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(30)

    @property
    def output(self):
        return self._log.read_text()

    def run(self, *arguments):
        """Run another `samweb` command on the same data folder."""
        command = [*self._command, *arguments]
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
