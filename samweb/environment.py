"""Reading settings from the environment. An empty variable counts as unset."""

import math
import os
import re
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote, urlsplit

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
        # PostgreSQL spells the folder of a Unix socket as a percent-encoded host.
        config["HOST"] = unquote(config.get("HOST", ""))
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


def site_url() -> str:
    """Where users reach the application, without a slash at its end."""
    url = text("SAMWEB_URL").rstrip("/")
    if url and not re.fullmatch(r"https?://([\w.-]+|\[[\da-fA-F:]+\])(:\d+)?", url):
        raise ImproperlyConfigured(
            f"SAMWEB_URL must be an address such as https://samweb.example.org, not '{url}'"
        )
    return url


def needed(name: str, by: str) -> str:
    if not text(name):
        raise ImproperlyConfigured(f"{by} is set, so {name} must be set too")
    return text(name)


class MailServer(NamedTuple):
    scheme: str
    host: str
    port: int
    user: str
    password: str
    sender: str


def mail_server() -> MailServer | None:
    if not text("SAMWEB_EMAIL_URL"):
        return None
    usual_ports = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
    try:
        url = urlsplit(text("SAMWEB_EMAIL_URL"))
        usual_port = usual_ports[url.scheme]
        host, port = url.hostname, url.port or usual_port
    except (KeyError, ValueError):
        host = None
    if not host:
        raise ImproperlyConfigured(
            "SAMWEB_EMAIL_URL must be smtp://, smtp+tls:// or smtps://, "
            "followed by [USER:PASSWORD@]HOST[:PORT]"
        )
    needed("SAMWEB_URL", by="SAMWEB_EMAIL_URL")
    user, password = unquote(url.username or ""), unquote(url.password or "")
    sender = needed("SAMWEB_EMAIL_FROM", by="SAMWEB_EMAIL_URL")
    return MailServer(url.scheme, host, port, user, password, sender)


class IdentityProvider(NamedTuple):
    issuer: str
    client_id: str
    client_secret: str
    name: str
    signs_up: bool


def identity_provider() -> IdentityProvider | None:
    if not (issuer := text("SAMWEB_OIDC_ISSUER")):
        return None
    if not re.match(r"https://.|http://(127\.0\.0\.1|localhost)(:\d+)?(/|$)", issuer):
        raise ImproperlyConfigured(f"SAMWEB_OIDC_ISSUER must start with https://, not '{issuer}'")
    sign_up = text("SAMWEB_OIDC_SIGN_UP") or "invited"
    if sign_up not in ("invited", "anyone"):
        raise ImproperlyConfigured(
            f"SAMWEB_OIDC_SIGN_UP must be 'invited' or 'anyone', not '{sign_up}'"
        )
    return IdentityProvider(
        issuer,
        needed("SAMWEB_OIDC_CLIENT_ID", by="SAMWEB_OIDC_ISSUER"),
        needed("SAMWEB_OIDC_CLIENT_SECRET", by="SAMWEB_OIDC_ISSUER"),
        text("SAMWEB_OIDC_NAME") or "single sign-on",
        signs_up=sign_up == "anyone",
    )
