from django.conf import settings
from django.db import models
from django.urls import reverse

LONGEST_NAME = 200


class ModelFamily(models.Model):
    """All the imported models of one name."""

    name = models.CharField(max_length=LONGEST_NAME, unique=True)
    last_version = models.PositiveIntegerField(
        default=0, help_text="The number of a deleted version is not given out again."
    )

    def __str__(self) -> str:
        return self.name


class ModelDocument(models.Model):
    """A model file. It is large, so it stands apart from the rows that lists read."""

    digest = models.CharField(max_length=64, primary_key=True)
    text = models.TextField()

    def __str__(self) -> str:
        return self.digest


class VersionQuerySet(models.QuerySet["ModelVersion"]):
    def with_latest(self) -> "VersionQuerySet":
        """Adds `latest`, the id of the newest version of the same model."""
        kin = ModelVersion.objects.filter(family=models.OuterRef("family"))
        return self.select_related("family").annotate(latest=models.Subquery(kin.values("pk")[:1]))


class ModelVersion(models.Model):
    """What the API calls a model. Its content never changes."""

    family = models.ForeignKey(ModelFamily, on_delete=models.PROTECT, related_name="versions")
    version = models.PositiveIntegerField()
    document = models.ForeignKey(ModelDocument, on_delete=models.PROTECT, related_name="versions")
    object_count = models.PositiveIntegerField("objects")
    variable_count = models.PositiveIntegerField("variables")
    action_count = models.PositiveIntegerField("actions")
    renames = models.JSONField(
        default=list, help_text="The rounds of renaming since the version before."
    )
    imported_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created = models.DateTimeField(auto_now_add=True)

    objects = VersionQuerySet.as_manager()

    class Meta:
        ordering = ("-id",)
        constraints = (models.UniqueConstraint("family", "version", name="one_model_version"),)

    def __str__(self) -> str:
        return f"{self.name}, version {self.version}"

    def get_absolute_url(self) -> str:
        return reverse("model-objects", args=[self.pk])

    @property
    def name(self) -> str:
        return self.family.name
