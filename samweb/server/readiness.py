"""What is checked before a process starts, and whether one has."""

import logging
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException

from django.conf import settings
from django.core.management import CommandError
from redis import RedisError

from samweb import broker, environment, migrating

logger = logging.getLogger(__name__)


def require_services() -> None:
    """For a process that runs apart from `samweb serve`."""
    warn_of_misspelt_settings()
    require_broker()
    if not migrating.is_up_to_date():
        raise CommandError("The database is not up to date. Run `samweb prepare` first.")


def require_broker() -> None:
    try:
        broker.client().ping()
    except RedisError as error:
        if settings.EMBEDDED_BROKER:
            hint = "Set SAMWEB_REDIS_URL, or use `samweb serve`, which brings its own."
        elif "CERTIFICATE_VERIFY_FAILED" in str(error):
            hint = (
                "Check the host in SAMWEB_REDIS_URL, or name its authority there as ssl_ca_certs."
            )
        else:
            hint = "Is it running, and is SAMWEB_REDIS_URL right?"
        raise CommandError(f"The broker does not answer. {hint}\n{error}") from error


def warn_of_misspelt_settings() -> None:
    for name, nearest in environment.misspelt().items():
        logger.warning("%s is not used. Did you mean %s?", name, nearest)


def status_at(host: str, port: int, path: str) -> int | None:
    with suppress(OSError, HTTPException), closing(HTTPConnection(host, port, timeout=5)) as http:
        http.request("GET", path, headers={"Host": "localhost"})
        return http.getresponse().status
    return None
