from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.deletion import Collector
from django.urls import reverse

from samweb.accounts.models import Team
from samweb.catalog.models import ModelDocument, ModelVersion
from samweb.processes import deltas

LONGEST_NAME = 200


class Status(models.TextChoices):
    DRAFT = "draft"
    IN_REVIEW = "in_review"
    CHANGES_REQUESTED = "changes_requested"
    APPROVED = "approved"


def delete_if_private(collector: Collector, field: Any, processes: Any, using: str) -> None:
    """A team keeps its processes when the account that made them is deleted."""
    models.CASCADE(collector, field, processes.filter(team=None), using)
    models.SET_NULL(collector, field, processes.exclude(team=None), using)


class Process(models.Model):
    name = models.CharField(max_length=LONGEST_NAME)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=delete_if_private, related_name="processes"
    )
    team = models.ForeignKey(
        Team, null=True, blank=True, on_delete=models.PROTECT, related_name="processes"
    )
    archived = models.BooleanField(default=False)
    model = models.ForeignKey(
        ModelVersion, null=True, blank=True, on_delete=models.PROTECT, related_name="processes"
    )
    status = models.CharField(max_length=32, choices=Status, default=Status.DRAFT)
    revision = models.PositiveIntegerField(default=1, help_text="The latest revision's number.")
    created = models.DateTimeField(auto_now_add=True)
    updated = models.DateTimeField(auto_now=True)

    class Meta:
        verbose_name_plural = "processes"
        ordering = ("-updated", "-id")
        indexes = (models.Index(fields=["owner", "-updated"]),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("process-editor", args=[self.pk])

    @property
    def xml(self) -> str:
        return self.xml_at(self.revision)

    def xml_at(self, number: int) -> str:
        """Raises `Revision.DoesNotExist` if there is no such revision."""
        if number not in self._texts:
            chain = deltas.chain(number)
            stored = dict(self.revisions.filter(number__in=chain).values_list("number", "delta"))
            if number not in stored:
                raise Revision.DoesNotExist(f"There is no revision {number}.")
            self._texts[number] = deltas.unpack(stored[each] for each in chain)
        return self._texts[number]

    def store_revision(self, xml: str, **details: Any) -> "Revision":
        """Stores the text of the latest revision, whose number has just been set."""
        *earlier, number = deltas.chain(self.revision)
        delta = deltas.pack(xml, self.xml_at(earlier[-1]) if earlier else "")
        revision = self.revisions.create(number=number, delta=delta, **details)
        self._texts[number] = xml
        return revision

    @cached_property
    def _texts(self) -> dict[int, str]:
        """The revisions that this instance has seen. Their texts never change."""
        return {}

    def lock(self) -> None:
        """Reload the process, and hold off other writers until the transaction ends."""
        self.refresh_from_db(from_queryset=Process.objects.select_for_update())


class Revision(models.Model):
    """A saved state of a process. Revisions are added, and their contents never change."""

    process = models.ForeignKey(Process, on_delete=models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created = models.DateTimeField(auto_now_add=True)
    delta = models.BinaryField()
    original = models.BinaryField(null=True, help_text="The file, if one was uploaded.")
    warnings = models.JSONField(default=list, help_text="What was mended on import.")
    name = models.CharField(max_length=LONGEST_NAME, blank=True, help_text="Makes it a version.")
    restored_from = models.PositiveIntegerField(null=True)
    digest = models.CharField(max_length=32, blank=True, help_text="Of the request that made it.")
    earlier_authors = models.JSONField(default=list, help_text="Of a copy: who wrote its original.")
    approved = models.BooleanField(default=False, help_text="In the team that has the process.")

    class Meta:
        constraints = (models.UniqueConstraint("process", "number", name="one_revision"),)

    def __str__(self) -> str:
        return f"{self.process}, revision {self.number}"

    @property
    def xml(self) -> str:
        return self.process.xml_at(self.number)


class Move(models.Model):
    """A revision that took its process from one version of the model to another.

    The source may be deleted later. Its content stays, to carry earlier revisions over.
    """

    revision = models.OneToOneField(Revision, on_delete=models.CASCADE, related_name="move")
    source = models.ForeignKey(ModelVersion, null=True, on_delete=models.SET_NULL, related_name="+")
    document = models.ForeignKey(ModelDocument, on_delete=models.PROTECT, related_name="+")
    from_version = models.PositiveIntegerField()
    to_version = models.PositiveIntegerField()
    renames = models.JSONField(help_text="The rounds of renaming between the two.")
    losses = models.JSONField(help_text="What could not be carried over.")

    def __str__(self) -> str:
        return f"{self.revision}: from version {self.from_version} to {self.to_version}"


class Submission(models.Model):
    """An edit that conflicted with what was saved before it. It stays after its author's choice."""

    process = models.ForeignKey(Process, on_delete=models.CASCADE, related_name="submissions")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    updated = models.DateTimeField(auto_now=True)
    base_revision = models.PositiveIntegerField()
    base_xml = models.TextField(blank=True)
    xml = models.TextField()
    digest = models.CharField(max_length=32)
    conflicts = models.JSONField()
    choice = models.CharField(max_length=8, blank=True, help_text="The side that was kept.")

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"Submission {self.pk} to {self.process}"


class Example(models.Model):
    """A process of which every account gets its own copy."""

    name = models.CharField(max_length=LONGEST_NAME)
    model = models.ForeignKey(ModelVersion, null=True, on_delete=models.SET_NULL, related_name="+")
    xml = models.TextField()

    def __str__(self) -> str:
        return self.name
