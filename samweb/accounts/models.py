from typing import Any, NoReturn

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.db.models.deletion import Collector
from django.db.models.functions import Lower
from django.urls import reverse


class User(AbstractUser):
    """An account. Admins are those with `is_staff`."""

    edits_models = models.BooleanField(
        default=False, db_default=False, help_text="Admins may edit models in any case."
    )


class ApiToken(models.Model):
    """Only a digest is stored, so a copy of the database lets nobody in."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100, default="Command line")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(auto_now_add=True)
    last_used = models.DateTimeField(null=True, editable=False)

    class Meta:
        verbose_name = "API token"
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"Token {self.pk} of {self.user}"


class Identity(models.Model):
    """Who a user is to an OpenID Connect provider."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="identities")
    issuer = models.CharField(max_length=255)
    subject = models.CharField(max_length=255)

    class Meta:
        verbose_name_plural = "identities"
        constraints = (models.UniqueConstraint("issuer", "subject", name="one_identity"),)

    def __str__(self) -> str:
        return f"{self.user} at {self.issuer}"


class LoginAttempt(models.Model):
    """One that failed, or is still being judged."""

    name_digest = models.CharField(max_length=64, db_index=True)
    address = models.CharField(max_length=64, db_index=True)
    created = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"Attempt from {self.address}"


class Role(models.TextChoices):
    """In rising order: each may do all that those before it may."""

    VIEWER = "viewer"
    REVIEWER = "reviewer"
    EDITOR = "editor"
    OWNER = "owner"


class Team(models.Model):
    name = models.CharField(max_length=200)
    least_approvals = models.PositiveSmallIntegerField(default=1)
    # One who leaves stays required, so that only an owner's decision loosens the policy.
    required_approvers = models.ManyToManyField(User, related_name="+")
    exclude_authors = models.BooleanField(default=False)

    class Meta:
        ordering = (Lower("name"), "id")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("team", args=[self.pk])


def keep_last_owners(collector: Collector, field: Any, leaving: Any, using: str) -> None:
    """An account's memberships go with it, unless a team would be left without an owner."""
    staying = Membership.objects.filter(role=Role.OWNER, user__is_active=True)
    staying = staying.exclude(pk__in=[membership.pk for membership in leaving])
    if last := leaving.filter(role=Role.OWNER).exclude(team__in=staying.values("team")):
        raise models.ProtectedError("A team would lose its last owner.", set(last))
    models.CASCADE(collector, field, leaving, using)


class Membership(models.Model):
    team = models.ForeignKey(Team, on_delete=models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, on_delete=keep_last_owners, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        constraints = (models.UniqueConstraint("team", "user", name="one_membership"),)

    def __str__(self) -> str:
        return f"{self.user}, {self.role} of {self.team}"


class Invitation(models.Model):
    """A link that lets one person in. Only its digest is stored."""

    team = models.ForeignKey(Team, null=True, on_delete=models.CASCADE, related_name="+")
    role = models.CharField(max_length=16, choices=Role, default=Role.VIEWER)
    note = models.CharField(max_length=100, blank=True, help_text="Whom it is meant for.")
    inviter = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires = models.DateTimeField()

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"an invitation for {self.note}" if self.note else "an invitation"


class AppendOnly(models.QuerySet["AuditEntry"]):
    def update(self, **_: Any) -> NoReturn:
        raise TypeError("The audit trail cannot be changed.")

    def delete(self) -> NoReturn:
        raise TypeError("The audit trail cannot be changed.")


class AuditEntry(models.Model):
    """Names are copied, so that an entry outlives the account and the team that it speaks of."""

    created = models.DateTimeField(auto_now_add=True)
    actor = models.CharField(max_length=150, blank=True)
    kind = models.CharField(max_length=32)
    text = models.TextField()
    team = models.ForeignKey(Team, null=True, on_delete=models.SET_NULL, related_name="+")
    team_name = models.CharField(max_length=200, blank=True)

    objects = AppendOnly.as_manager()

    class Meta:
        verbose_name_plural = "audit entries"
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.text

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise TypeError("The audit trail cannot be changed.")
        super().save(**options)

    def delete(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("The audit trail cannot be changed.")
