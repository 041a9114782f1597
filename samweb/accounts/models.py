from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An account. Admins are those with `is_staff`."""


class ApiToken(models.Model):
    """Only a digest is stored, so a copy of the database lets nobody in."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "API token"

    def __str__(self) -> str:
        return f"Token {self.pk} of {self.user}"
