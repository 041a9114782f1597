from django.db import models
from django.urls import reverse

from samweb.accounts.models import Team, User
from samweb.catalog.models import ModelDocument, ModelVersion
from samweb.processes.models import Process

LONGEST_TEXT = 5000


class Signed(models.Model):
    """The user's name is copied, so that it still says who acted once the account is gone."""

    user = models.ForeignKey(User, null=True, on_delete=models.SET_NULL, related_name="+")
    user_name = models.CharField(max_length=150)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


class Stage(models.TextChoices):
    """The first three are also statuses of a process."""

    IN_REVIEW = "in_review"
    CHANGES_REQUESTED = "changes_requested"
    APPROVED = "approved"
    WITHDRAWN = "withdrawn"
    REPLACED = "replaced"


class ReviewQuerySet(models.QuerySet["Review"]):
    def of_team(self, team_id: int | None) -> "ReviewQuerySet":
        """A deleted team's are nobody's. Release 0.1.0 left private processes with reviews."""
        return self.filter(team=team_id) if team_id else self.filter(team=None, team_name="")

    def in_force(self) -> "ReviewQuerySet":
        return self.exclude(stage__in=(Stage.WITHDRAWN, Stage.REPLACED))


class Review(Signed):
    """A user's request for decisions on a content, a diagram under a model, in one team."""

    process = models.ForeignKey(Process, on_delete=models.CASCADE, related_name="reviews")
    revision = models.PositiveIntegerField()
    meaning = models.CharField(max_length=64, db_index=True, help_text="A digest of the diagram.")
    drawing = models.CharField(max_length=64, help_text="A digest of its layout.")
    team = models.ForeignKey(Team, null=True, on_delete=models.SET_NULL, related_name="+")
    team_name = models.CharField(max_length=200, blank=True)
    model = models.ForeignKey(ModelVersion, null=True, on_delete=models.SET_NULL, related_name="+")
    # The version may be deleted once no process uses it. Its content stays, to check against.
    document = models.ForeignKey(
        ModelDocument, null=True, on_delete=models.PROTECT, related_name="+"
    )
    model_name = models.TextField(blank=True)
    note = models.TextField(blank=True)
    stage = models.CharField(max_length=32, choices=Stage, default=Stage.IN_REVIEW)
    is_current = models.BooleanField(
        default=False, help_text="Whether the process has this content and team now."
    )
    approved_at = models.DateTimeField(null=True)
    policy = models.TextField(blank=True, help_text="The team's when it was approved, in words.")

    objects = ReviewQuerySet.as_manager()

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"revision {self.revision} of “{self.process}”"

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.pk])

    @property
    def content(self) -> tuple[str, str, str | None]:
        return self.meaning, self.drawing, self.document_id

    @property
    def approvers(self) -> list[str]:
        reviewers = self.reviewers.prefetch_related("decisions")
        return [each.user_name for each in reviewers if each.choice == Choice.APPROVE]


class Reviewer(Signed):
    review = models.ForeignKey(Review, on_delete=models.CASCADE, related_name="reviewers")
    is_author = models.BooleanField(
        default=False, help_text="Whether they edited the process since its last approval."
    )

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.user_name

    @property
    def choice(self) -> str | None:
        """The latest decision is the one that counts."""
        decisions = list(self.decisions.all())
        return decisions[-1].choice if decisions else None


class Choice(models.TextChoices):
    APPROVE = "approve"
    REQUEST_CHANGES = "request_changes"


class Decision(models.Model):
    reviewer = models.ForeignKey(Reviewer, on_delete=models.CASCADE, related_name="decisions")
    choice = models.CharField(max_length=32, choices=Choice)
    comment = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"{self.reviewer}: {self.choice}"


class Thread(models.Model):
    """Comments on one element, or without an element on the whole process."""

    process = models.ForeignKey(Process, on_delete=models.CASCADE, related_name="threads")
    element = models.TextField(blank=True, help_text="Its id in the diagram.")
    subject = models.TextField(help_text="The element in words, which outlive it.")
    revision = models.PositiveIntegerField()
    resolved_by = models.CharField(max_length=150, blank=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"“{self.process}”" + (f", on {self.subject}" if self.element else "")

    def get_absolute_url(self) -> str:
        return f"{self.process.get_absolute_url()}#thread-{self.pk}"


class Comment(Signed):
    thread = models.ForeignKey(Thread, on_delete=models.CASCADE, related_name="comments")
    text = models.TextField()
    mentions = models.JSONField(default=list, help_text="Start and end of each, in the text.")
    edited = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.text


class Reason(models.TextChoices):
    """Each label follows the sender's name."""

    REVIEW = "review", "asks for your review"
    CHANGES_REQUESTED = "changes_requested", "requests changes"
    APPROVED = "approved", "approved"
    PASSED_OVER = "passed_over", "asked others after your objection"
    MENTION = "mention", "mentioned you"
    REPLY = "reply", "replied"
    NEW_VERSION = "new_version", "published a new version"


class InboxItem(models.Model):
    """Something that waits for a user. It is deleted when it has been dealt with."""

    recipient = models.ForeignKey(User, on_delete=models.CASCADE, related_name="inbox")
    process = models.ForeignKey(Process, null=True, on_delete=models.CASCADE, related_name="+")
    version = models.ForeignKey(ModelVersion, null=True, on_delete=models.CASCADE, related_name="+")
    review = models.ForeignKey(Review, null=True, on_delete=models.CASCADE, related_name="items")
    comment = models.ForeignKey(Comment, null=True, on_delete=models.CASCADE, related_name="items")
    reason = models.CharField(max_length=32, choices=Reason)
    sender = models.CharField(max_length=150)
    text = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.sender} {self.get_reason_display()}: {self.about}"

    @property
    def about(self) -> Review | Thread | ModelVersion:
        about = self.comment.thread if self.comment else self.review or self.version
        assert about is not None
        return about

    @property
    def link(self) -> str:
        if self.version_id:
            return reverse("model-outdated", args=[self.version_id])
        return self.about.get_absolute_url()

    @property
    def is_dismissible(self) -> bool:
        """Others wait for a reviewer's decision, so only a decision ends that."""
        return self.reason != Reason.REVIEW
