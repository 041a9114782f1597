"""Whose job a free worker runs next."""

from django.db.models import F, OuterRef, QuerySet, Subquery

from samweb.broker import Queue
from samweb.planning.models import Job, State


def waiting_in_turn(queue: str) -> QuerySet[Job]:
    """Users take turns, so that one user's backlog holds another up for one job at most.

    Of a user's quick jobs the newest goes first: it is the one awaited at the screen.
    """
    served = Job.objects.filter(owner=OuterRef("owner"), queue=queue, started__isnull=False)
    last_turn = Subquery(served.order_by("-started").values("started")[:1])
    waiting = Job.objects.filter(state=State.QUEUED, queue=queue).alias(last_turn=last_turn)
    age = "-pk" if queue == Queue.QUICK else "pk"
    return waiting.order_by(F("last_turn").asc(nulls_first=True), age)
