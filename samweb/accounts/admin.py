from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.http import HttpRequest

from samweb.accounts.models import ApiToken, User

admin.site.register(User, UserAdmin)


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin[ApiToken]):
    """Deleting a token revokes it."""

    list_display = readonly_fields = ("user", "created")
    search_fields = ("user__username",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
