from django.conf import settings
from django.db import models

LONGEST_NAME = 200


class ModelFamily(models.Model):
    """All the imported models of one name."""

    name = models.CharField(max_length=LONGEST_NAME, unique=True)

    def __str__(self) -> str:
        return self.name


class ModelDocument(models.Model):
    """A model file. It is large, so it stands apart from the rows that lists read."""

    digest = models.CharField(max_length=64, primary_key=True)
    text = models.TextField()

    def __str__(self) -> str:
        return self.digest


class ModelVersion(models.Model):
    """What the API calls a model. It never changes."""

    family = models.ForeignKey(ModelFamily, on_delete=models.PROTECT, related_name="versions")
    version = models.PositiveIntegerField()
    document = models.ForeignKey(ModelDocument, on_delete=models.PROTECT, related_name="versions")
    object_count = models.PositiveIntegerField("objects")
    variable_count = models.PositiveIntegerField("variables")
    action_count = models.PositiveIntegerField("actions")
    imported_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)
        constraints = (models.UniqueConstraint("family", "version", name="one_model_version"),)

    def __str__(self) -> str:
        return f"{self.name}, version {self.version}"

    @property
    def name(self) -> str:
        return self.family.name
