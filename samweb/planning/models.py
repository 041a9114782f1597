from django.conf import settings
from django.db import models
from django.utils import timezone

from samweb.broker import Queue
from samweb.catalog.models import ModelVersion


class State(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    """There is an answer, even if that is "unsolvable" or "cut off"."""
    CANCELLED = "cancelled"
    ERROR = "error"


UNFINISHED = (State.QUEUED, State.RUNNING)


class Job(models.Model):
    """The row is the job. A message in the broker only says that a queue has work."""

    kind = models.CharField(max_length=32)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    model = models.ForeignKey(ModelVersion, null=True, on_delete=models.CASCADE, related_name="+")
    state = models.CharField(max_length=16, choices=State, default=State.QUEUED)
    queue = models.CharField(max_length=8, choices=Queue, default=Queue.QUICK)
    message_id = models.CharField(
        max_length=64, blank=True, help_text="The broker's message that started it last."
    )
    phase = models.TextField(blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    created = models.DateTimeField(default=timezone.now)
    started = models.DateTimeField(null=True)
    touched = models.DateTimeField(
        default=timezone.now, help_text="When it was last queued, reported on, or finished."
    )
    error = models.TextField(blank=True)
    question = models.JSONField()
    fingerprint = models.CharField(max_length=64, blank=True, db_index=True)
    answer = models.JSONField(default=dict)

    class Meta:
        indexes = (
            models.Index(fields=["owner", "kind", "created"]),
            models.Index(fields=["state", "owner", "kind"]),
            models.Index(fields=["owner", "queue", "started"]),
        )

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def document_id(self) -> str:
        """The digest of the model that the job asks about."""
        assert self.model is not None
        return self.model.document_id
