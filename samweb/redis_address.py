"""`SAMWEB_REDIS_URL`, spelt for each of the two clients, which read addresses differently."""

import ssl
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from django.core.exceptions import ImproperlyConfigured

_PATHS = ("ssl_ca_certs", "ssl_ca_path", "ssl_certfile", "ssl_keyfile")
_TLS_OPTIONS = (*_PATHS, "ssl_password", "ssl_ciphers", "ssl_cert_reqs", "ssl_check_hostname")
_OPTIONS = ("db", "virtual_host", "username", "password")
_TRUTH = dict.fromkeys(("true", "yes", "1"), True) | dict.fromkeys(("false", "no", "0"), False)


@dataclass(frozen=True)
class RedisAddress:
    scheme: str
    place: str
    """The user, password and host, or the socket's path in place of the host. Percent-encoded."""
    database: int
    tls: dict[str, Any]

    @classmethod
    def parse(cls, url: str) -> "RedisAddress":
        """Raises `ImproperlyConfigured`, with a message that quotes no value."""
        parts = urlsplit(url)
        options = dict(parse_qsl(parts.query))
        known = _OPTIONS + (_TLS_OPTIONS if parts.scheme == "rediss" else ())
        if unknown := sorted(options.keys() - set(known)):
            raise _refusal(
                f"has the option '{unknown[0]}', but {parts.scheme}:// takes only", known
            )
        user = quote(unquote(parts.username or "") or options.get("username", ""), safe="")
        password = quote(unquote(parts.password or "") or options.get("password", ""), safe="")
        login = f"{user}:{password}@" if user or password else ""
        if parts.scheme == "unix":
            host, in_path = quote(unquote(parts.path)), ""
        else:
            host, in_path = parts.netloc.rpartition("@")[2], parts.path.strip("/")
        database = options.get("db") or options.get("virtual_host") or in_path or "0"
        if not database.isdecimal():
            raise _refusal("must name its database by a number")
        tls = _tls(options) if parts.scheme == "rediss" else {}
        return cls(parts.scheme, login + host, int(database), tls)

    @property
    def url(self) -> str:
        """For redis-py."""
        return f"{self.scheme}://{self.place}?{urlencode({'db': self.database} | self.tls)}"

    @property
    def celery_url(self) -> str:
        """Celery takes `tls` as a setting of its own, and verifies nothing without it."""
        if self.scheme == "unix":
            return f"redis+socket://{self.place}?virtual_host={self.database}"
        return f"{self.scheme}://{self.place}/{self.database}"


def _tls(options: dict[str, str]) -> dict[str, Any]:
    for name in _PATHS:
        if name in options and not Path(options[name]).exists():
            raise _refusal(f"has a path in {name} that does not exist")
    demand = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    if f"CERT_{demand.upper()}" not in ssl.VerifyMode.__members__:
        raise _refusal("must have ssl_cert_reqs as one of", ("required", "optional", "none"))
    checks_host = _TRUTH.get(options.get("ssl_check_hostname", "true").lower())
    if checks_host is None:
        raise _refusal("must have ssl_check_hostname as one of", ("true", "false"))
    return {name: options[name] for name in _TLS_OPTIONS if name in options} | {
        "ssl_cert_reqs": demand,
        "ssl_check_hostname": checks_host and demand != "none",
    }


def _refusal(fault: str, choices: tuple[str, ...] = ()) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"SAMWEB_REDIS_URL {fault} {', '.join(choices)}".strip())
