from django.conf import settings
from django.db import models
from django.urls import reverse

from planner.analysis import rules
from samweb.catalog.models import LONGEST_NAME, ModelDocument, ModelFamily, ModelVersion
from samweb.planning.models import Job, State


class Draft(models.Model):
    """A model that is not published yet: a document to start from, and the edits to it.

    Its id is that of the job that reads its file. Without a file, that job is done from the start.
    """

    job = models.OneToOneField(
        Job, primary_key=True, on_delete=models.CASCADE, related_name="draft"
    )
    name = models.CharField(max_length=LONGEST_NAME, blank=True)
    document = models.ForeignKey(
        ModelDocument, null=True, on_delete=models.PROTECT, related_name="drafts"
    )
    warnings = models.JSONField(default=list)
    proposals = models.JSONField(default=list, help_text="Each says whether it is applied.")
    labels = models.JSONField(default=dict, help_text="Those that a program gave, by item.")
    based_on = models.ForeignKey(
        ModelVersion, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    content = models.JSONField(null=True, help_text="Each edited object, and each other's id.")
    origins = models.JSONField(
        default=dict, help_text="By id, the item that an entry was before, if that is not its id."
    )
    findings = models.JSONField(default=dict, help_text="As each object was judged last.")
    revision = models.PositiveIntegerField(default=0)
    editor = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    changed = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.name or self.file

    def get_absolute_url(self) -> str:
        return reverse("model-draft", args=[self.pk])

    @property
    def file(self) -> str:
        """The name of the imported file, if there is one."""
        return str(self.job.question["file"])

    @property
    def is_read(self) -> bool:
        """A cancelled import is not, even if its worker got to the end."""
        return self.job.state == State.DONE

    @property
    def last_editor(self) -> str:
        return str(self.editor or self.job.owner)


class Upload(models.Model):
    """A draft's file, until a worker has read it or, if it has proposals, until the draft is gone.

    A PDDL problem comes after its domain.
    """

    draft = models.ForeignKey(Draft, on_delete=models.CASCADE, related_name="uploads")
    name = models.TextField()
    data = models.BinaryField()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.name


class SavedRule(models.Model):
    """It applies to every version of its model."""

    family = models.ForeignKey(ModelFamily, on_delete=models.CASCADE, related_name="rules")
    name = models.CharField(max_length=LONGEST_NAME, blank=True)
    must = models.CharField(
        max_length=16, choices=[(each.value, each.value) for each in rules.Must]
    )
    statuses = models.JSONField()
    words = models.TextField(help_text="For versions that lack one of the statuses.")
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.name or self.words

    @property
    def rule(self) -> rules.Rule:
        return rules.Rule(rules.Must(self.must), tuple(self.statuses))
