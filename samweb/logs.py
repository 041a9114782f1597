"""What is logged, and how."""

import logging
import time
from collections.abc import Callable
from typing import Any, TypeAlias

from django.http import HttpRequest, HttpResponse

View: TypeAlias = Callable[[HttpRequest], HttpResponse]

_FORMATTERS = {
    "text": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
    "json": {
        "()": "pythonjsonlogger.json.JsonFormatter",
        "fmt": ["levelname", "name", "message"],
        "rename_fields": {"levelname": "level", "name": "logger"},
        "timestamp": "time",
    },
}

logger = logging.getLogger("samweb.requests")


def configuration(form: str, level: str) -> dict[str, Any]:
    """The level is for samweb's own messages. Libraries report only trouble."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {form: _FORMATTERS[form]},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": form}},
        "root": {"handlers": ["stderr"], "level": "ERROR" if level == "error" else "WARNING"},
        "loggers": {
            "samweb": {"level": level.upper()},
            "django": {"level": "ERROR"},
            "django.request": {"filters": [_is_no_health_answer]},
            "uvicorn": {"level": "WARNING", "propagate": True},
        },
    }


def log_requests(answer: View) -> View:
    """Middleware. It names the route and not the address, which may hold an invitation's key."""

    def logged(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = answer(request)
        facts = {
            "method": request.method,
            "route": f"/{request.resolver_match.route}" if request.resolver_match else "unknown",
            "status": response.status_code,
            "seconds": round(time.perf_counter() - started, 4),
            "client": request.META.get("REMOTE_ADDR"),
        }
        logger.info("%(method)s %(route)s %(status)s in %(seconds).3f s", facts, extra=facts)
        return response

    return logged


def _is_no_health_answer(record: logging.LogRecord) -> bool:
    """A 503 from /healthz is an answer, and the usual one while the workers start."""
    return getattr(getattr(record, "request", None), "path", "") != "/healthz"
