"""/healthz"""

from contextlib import suppress

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from samweb import broker
from samweb.planning import jobs


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    answers = {"database": False, "broker": broker.answers(), "worker": False}
    queues, stalled = broker.Queue.values, False
    with suppress(DatabaseError):
        stalled = any(map(jobs.is_stalled, queues))
        answers["database"] = True
    answers["worker"] = (
        answers["broker"] and not stalled and all(map(broker.worker_answers, queues))
    )
    return JsonResponse(answers, status=200 if all(answers.values()) else 503)
