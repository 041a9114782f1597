"""/healthz"""

from contextlib import suppress

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from kombu.exceptions import OperationalError
from redis import RedisError

from samweb.celery import app
from samweb.planning.models import Job

_WORKER_TIMEOUT = 2.0


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    answers = {"database": False, "broker": False, "worker": False}
    with suppress(DatabaseError):
        Job.objects.exists()
        answers["database"] = True
    with suppress(OperationalError, RedisError), app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)
        answers["broker"] = True
        replies = app.control.ping(connection=broker, timeout=_WORKER_TIMEOUT, limit=1)
        answers["worker"] = bool(replies)
    return JsonResponse(answers, status=200 if all(answers.values()) else 503)
