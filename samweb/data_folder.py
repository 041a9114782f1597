"""The folder that holds all local state."""

import fcntl
import hashlib
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

# A socket's address holds 104 bytes on macOS and 108 on Linux.
_LONGEST_SOCKET_PATH = 100


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @property
    def database(self) -> Path:
        return self.path / "samweb.sqlite3"

    @property
    def broker_socket(self) -> Path:
        """In a folder of its own, which is under /tmp if the data folder's path is too long."""
        inside = self.path / "broker" / "socket"
        if len(bytes(inside)) <= _LONGEST_SOCKET_PATH:
            return inside
        digest = hashlib.sha256(bytes(self.path)).hexdigest()[:16]
        return Path("/tmp", f"samweb-{os.getuid()}-{digest}", "socket")

    def secret_key(self) -> str:
        """The key of this installation, made on first use."""
        file = self.path / "secret-key"
        with self.lock("secret-key"):
            file.touch(mode=0o600)
            if not file.read_text().strip():
                file.write_text(secrets.token_urlsafe(50))
            return file.read_text().strip()

    def keep_secret_key(self, key: str) -> None:
        with self.lock("secret-key"):
            (self.path / "secret-key").write_text(key)

    @contextmanager
    def lock(self, name: str, *, wait: bool = True) -> Iterator[None]:
        """Keep other processes out. Without `wait`, a taken lock raises `BlockingIOError`."""
        with (self.path / f"{name}.lock").open("w") as file:
            fcntl.flock(file, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
            yield
