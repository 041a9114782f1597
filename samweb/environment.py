"""Reading settings from the environment. An empty variable counts as unset."""

import ipaddress
import math
import os
import re
from dataclasses import fields
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ.environ import Env

from planner.errors import InputError
from planner.limits import Limits
from samweb.data_folder import DataFolder
from samweb.redis_address import RedisAddress

_ROOT = Path(__file__).resolve().parent.parent
CHECKOUT = _ROOT if (_ROOT / "hatch_build.py").exists() else None
"""The source tree, unless samweb was installed from a wheel."""


_MOST_DAYS = 36500
_known = {f"SAMWEB_MAX_{limit.name.upper()}" for limit in fields(Limits)}


def text(name: str) -> str:
    _known.add(name)
    return os.environ.get(name, "").strip()


def misspelt() -> dict[str, str]:
    """The variables that were never read, each with the setting that it resembles."""
    known = [name.removeprefix("SAMWEB_") for name in _known]
    return {
        name: f"SAMWEB_{nearest}"
        for name in os.environ.keys() - _known
        if name.startswith("SAMWEB_")
        for nearest in get_close_matches(name.removeprefix("SAMWEB_"), known, 1, cutoff=0.75)
    }


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def choice(name: str, default: str, *others: str) -> str:
    given = text(name) or default
    if given not in (default, *others):
        choices = " or ".join(f"'{each}'" for each in (default, *others))
        raise ImproperlyConfigured(f"{name} must be {choices}, not '{given}'")
    return given


def secret(name: str, shortest: int) -> str:
    if text(name) and (len(text(name)) < shortest or len(set(text(name))) < 5):
        raise ImproperlyConfigured(
            f"{name} must have at least {shortest} random characters; "
            "make one with `openssl rand -hex 32`"
        )
    return text(name)


def networks(name: str, default: list[str]) -> list[str]:
    try:
        return [str(ipaddress.ip_network(each)) for each in words(name) or default]
    except ValueError as error:
        raise ImproperlyConfigured(
            f"{name} must list addresses or networks, such as 10.0.0.0/8: {error}"
        ) from error


def count(name: str, default: int) -> int:
    given = text(name) or str(default)
    if not given.isdecimal() or int(given) == 0:
        raise ImproperlyConfigured(f"{name} must be a whole number above 0, not '{given}'")
    return int(given)


def days(name: str, default: int) -> int:
    """A date that is much further off cannot be stored."""
    if (given := count(name, default)) > _MOST_DAYS:
        raise ImproperlyConfigured(f"{name} must be at most {_MOST_DAYS}, not '{given}'")
    return given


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
        _check_address("SAMWEB_DATABASE_URL", url)
        config = Env.db_url_config(url)
        # PostgreSQL spells the folder of a Unix socket as a percent-encoded host.
        config["HOST"] = unquote(config.get("HOST", ""))
    if config["ENGINE"].endswith("sqlite3"):
        config["ENGINE"] = "samweb.sqlite"
        # Without IMMEDIATE, a transaction that reads and then writes fails instead of waiting.
        defaults = {
            "init_command": "PRAGMA journal_mode=WAL",
            "timeout": seconds("SAMWEB_DATABASE_TIMEOUT", 30),
            "transaction_mode": "IMMEDIATE",
        }
    else:
        config["ENGINE"] = "samweb.postgresql"
        config["SILENCE_SECONDS"] = seconds("SAMWEB_DATABASE_TIMEOUT", 15)
        defaults = {"connect_timeout": 5}
    # Connecting costs more than a short request or a quick plan does.
    lasting = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    return lasting | config | {"OPTIONS": defaults | config.get("OPTIONS", {})}


def redis_address(folder: DataFolder) -> RedisAddress:
    url = text("SAMWEB_REDIS_URL") or f"unix://{quote(str(folder.broker_socket))}"
    if not url.startswith(("redis://", "rediss://", "unix://")):
        raise ImproperlyConfigured(
            "SAMWEB_REDIS_URL must start with redis://, rediss:// or unix://"
        )
    _check_address("SAMWEB_REDIS_URL", url)
    return RedisAddress.parse(url)


def _check_address(name: str, url: str) -> None:
    """The message does not quote the address, which may hold a password."""
    try:
        _ = urlsplit(url).port
    except ValueError as error:
        raise ImproperlyConfigured(
            f"{name} has a malformed host or port; percent-encode any / ? # or @ in its password"
        ) from error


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
    sign_up = choice("SAMWEB_OIDC_SIGN_UP", "invited", "anyone")
    return IdentityProvider(
        issuer,
        needed("SAMWEB_OIDC_CLIENT_ID", by="SAMWEB_OIDC_ISSUER"),
        needed("SAMWEB_OIDC_CLIENT_SECRET", by="SAMWEB_OIDC_ISSUER"),
        text("SAMWEB_OIDC_NAME") or "single sign-on",
        signs_up=sign_up == "anyone",
    )
