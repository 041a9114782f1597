"""/metrics, for Prometheus."""

from collections.abc import Iterator
from contextlib import suppress

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db.models import Count, Min
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from prometheus_client.core import (
    CounterMetricFamily,
    GaugeMetricFamily,
    HistogramMetricFamily,
    Metric,
)
from prometheus_client.registry import Collector
from redis import RedisError

from planner.result import Verdict
from samweb.broker import Queue
from samweb.planning import tally
from samweb.planning.models import Job, State


@login_not_required
@never_cache
@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    token, given = settings.METRICS_TOKEN, request.headers.get("Authorization", "")
    if not (token and constant_time_compare(given, f"Bearer {token}")):
        raise Http404
    return HttpResponse(generate_latest(_Installation()), content_type=CONTENT_TYPE_PLAIN_0_0_4)


class _Installation(Collector):
    """Every web process gives the same figures, those of the whole installation."""

    def collect(self) -> Iterator[Metric]:
        yield from _queues()
        with suppress(RedisError):
            yield from _plans(tally.read())


def _queues() -> list[Metric]:
    depth, wait, running = gauges = [
        GaugeMetricFamily(name, meaning, labels=["queue"])
        for name, meaning in [
            ("samweb_queue_depth", "Jobs that wait."),
            ("samweb_queue_wait_seconds", "The longest wait among them."),
            ("samweb_jobs_running", "Jobs that run."),
        ]
    ]
    for queue in Queue.values:
        jobs, now = Job.objects.filter(queue=queue), timezone.now()
        queued = jobs.filter(state=State.QUEUED).aggregate(count=Count("pk"), since=Min("touched"))
        depth.add_metric([queue], queued["count"])
        wait.add_metric([queue], (now - (queued["since"] or now)).total_seconds())
        running.add_metric([queue], jobs.filter(state=State.RUNNING).count())
    return [*gauges]


def _plans(counts: dict[str, float]) -> Iterator[Metric]:
    verdicts = CounterMetricFamily("samweb_plans", "Plans that workers made.", labels=["verdict"])
    for verdict in Verdict:
        verdicts.add_metric([verdict.value], counts.get(verdict, 0))
    yield verdicts
    yield HistogramMetricFamily(
        "samweb_plan_seconds",
        "A worker's time for a plan and its drawing.",
        buckets=[(bound, counts.get(bound, 0)) for bound in tally.BOUNDS],
        sum_value=counts.get("seconds", 0),
    )
