"""Reading settings from the environment. An empty variable counts as unset."""

import math
import os
from pathlib import Path
from typing import Any
from urllib.parse import quote

from django.core.exceptions import ImproperlyConfigured
from environ.environ import Env

from planner.errors import InputError
from planner.limits import Limits
from samweb.data_folder import DataFolder

_ROOT = Path(__file__).resolve().parent.parent
CHECKOUT = _ROOT if (_ROOT / "hatch_build.py").exists() else None
"""The source tree, unless samweb was installed from a wheel."""


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def count(name: str, default: int) -> int:
    given = text(name) or str(default)
    if not given.isdecimal() or int(given) == 0:
        raise ImproperlyConfigured(f"{name} must be a whole number above 0, not '{given}'")
    return int(given)


def seconds(name: str, default: float) -> float:
    try:
        value = float(text(name) or default)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise ImproperlyConfigured(f"{name} must be seconds above 0, not '{text(name)}'")
    return value


def limits() -> Limits:
    try:
        return Limits.from_environment(os.environ)
    except InputError as error:
        raise ImproperlyConfigured(str(error)) from error


def data_folder() -> DataFolder:
    default = CHECKOUT / ".data" if CHECKOUT else "~/.local/share/samweb"
    path = Path(text("SAMWEB_DATA_DIR") or default).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"cannot make the data folder {path}: {error.strerror}; set SAMWEB_DATA_DIR to another"
        ) from error
    if not os.access(path, os.W_OK):
        raise ImproperlyConfigured(
            f"cannot write in the data folder {path}; set SAMWEB_DATA_DIR to another"
        )
    return DataFolder(path)


def database(folder: DataFolder) -> dict[str, Any]:
    config: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder.database}
    if url := text("SAMWEB_DATABASE_URL"):
        if not url.startswith(("postgres://", "postgresql://", "sqlite://")):
            raise ImproperlyConfigured(
                "SAMWEB_DATABASE_URL must start with postgresql:// or sqlite://"
            )
        config = Env.db_url_config(url)
    if config["ENGINE"].endswith("sqlite3"):
        # Without IMMEDIATE, a transaction that reads and then writes fails instead of waiting.
        defaults = {
            "init_command": "PRAGMA journal_mode=WAL",
            "timeout": 30,
            "transaction_mode": "IMMEDIATE",
        }
    else:
        defaults = {"connect_timeout": 5}
    return config | {"OPTIONS": defaults | config.get("OPTIONS", {})}


def redis_url(folder: DataFolder) -> str:
    url = text("SAMWEB_REDIS_URL") or f"unix://{quote(str(folder.broker_socket))}"
    if not url.startswith(("redis://", "rediss://", "unix://")):
        raise ImproperlyConfigured(
            "SAMWEB_REDIS_URL must start with redis://, rediss:// or unix://"
        )
    return url


def broker_url(folder: DataFolder) -> str:
    """Celery spells a Unix socket in its own way."""
    url = redis_url(folder)
    if url.startswith("unix://"):
        return url.replace("unix", "redis+socket", 1).replace("?db=", "?virtual_host=")
    return url
