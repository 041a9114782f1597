"""Workers that answer a ping and take no jobs, as when they alone have lost the database."""

from datetime import timedelta

import pytest
from django.core.cache import cache
from django.utils import timezone

from samweb import broker
from samweb.planning import jobs
from samweb.planning.models import Job

LONG_AGO = timezone.now() - timedelta(hours=1)


@pytest.mark.parametrize(
    ("other", "stalled"),
    [
        ({"state": "queued"}, True),
        ({"state": "cancelled"}, True),
        ({"state": "running", "started": LONG_AGO, "queue": "long"}, True),
        ({"state": "running", "started": LONG_AGO}, False),
        ({"state": "done", "started": LONG_AGO}, False),
    ],
)
def test_a_queue_that_does_not_move_is_reported(editor, monkeypatch, other, stalled):
    monkeypatch.setattr(broker, "answers", lambda: True)
    monkeypatch.setattr(broker, "worker_answers", lambda _: True)
    cache.clear()
    job = {"owner": editor.user, "kind": "plan", "question": {}}
    Job.objects.create(**job, **other)
    assert editor.get("/healthz").status_code == 200
    waiting = Job.objects.create(**job, touched=LONG_AGO)
    assert editor.get("/healthz").json()["worker"] is not stalled
    assert ("not taking any jobs" in jobs.notice(waiting)) is stalled
    cache.clear()
