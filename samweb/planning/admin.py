from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from samweb.planning import jobs
from samweb.planning.models import UNFINISHED, Job


@admin.register(Job)
class JobAdmin(admin.ModelAdmin[Job]):
    """Shows how jobs fare. What they ask and answer is private to their owners."""

    list_display = ("id", "kind", "owner", "model", "state", "queue", "attempts", "created")
    fields = readonly_fields = (*list_display, "phase", "touched", "error")
    list_filter = ("state", "queue", "kind")
    list_select_related = ("owner", "model__family")
    actions = ("cancel",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    @admin.action(description="Cancel selected jobs", permissions=["change"])
    def cancel(self, request: HttpRequest, queryset: QuerySet[Job]) -> None:
        for job in queryset.filter(state__in=UNFINISHED):
            jobs.cancel(job)
