from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from samweb.accounts.authentication import caller
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import delete_version


@admin.register(ModelVersion)
class ModelVersionAdmin(admin.ModelAdmin[ModelVersion]):
    list_display = ("family", "version", "object_count", "action_count", "imported_by", "created")
    list_select_related = ("family", "imported_by")
    search_fields = ("family__name",)
    exclude = ("document",)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("model-import")

    def has_change_permission(self, request: HttpRequest, obj: ModelVersion | None = None) -> bool:
        return False

    def delete_model(self, request: HttpRequest, obj: ModelVersion) -> None:
        delete_version(caller(request), obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[ModelVersion]) -> None:
        for version in queryset:
            delete_version(caller(request), version)
