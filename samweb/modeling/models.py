from django.conf import settings
from django.db import models
from django.urls import reverse

from planner.analysis import rules
from samweb.catalog.models import LONGEST_NAME, ModelDocument, ModelFamily
from samweb.planning.models import Job


class Draft(models.Model):
    """An import that is not published yet. Its id is that of the job that reads it."""

    job = models.OneToOneField(
        Job, primary_key=True, on_delete=models.CASCADE, related_name="draft"
    )
    name = models.CharField(max_length=LONGEST_NAME, blank=True)
    document = models.ForeignKey(
        ModelDocument, null=True, on_delete=models.PROTECT, related_name="drafts"
    )
    warnings = models.JSONField(default=list)
    proposals = models.JSONField(default=list, help_text="Each says whether it is applied.")
    labels = models.JSONField(default=dict, help_text="Those that the admin gave, by item.")

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.name or str(self.job.question["file"])

    def get_absolute_url(self) -> str:
        return reverse("model-draft", args=[self.pk])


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
