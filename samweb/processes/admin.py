from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from samweb.accounts.authentication import caller
from samweb.processes.models import Process
from samweb.processes.saving import record_deletion


@admin.register(Process)
class ProcessAdmin(admin.ModelAdmin[Process]):
    """Lists and deletes processes. Their diagrams are private to their owners."""

    list_display = ("name", "owner", "model", "revision", "updated")
    list_select_related = ("owner", "model__family")
    search_fields = ("name", "owner__username")
    view_on_site = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Process | None = None) -> bool:
        return False

    def log_deletions(self, request: HttpRequest, queryset: QuerySet[Process]) -> Any:
        for process in queryset:
            record_deletion(process, caller(request))
        return super().log_deletions(request, queryset)
