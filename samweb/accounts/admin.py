from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html, format_html_join

from samweb.accounts import audit, teams
from samweb.accounts.access import teams_of
from samweb.accounts.authentication import caller
from samweb.accounts.models import ApiToken, Role, Team, User

_RIGHTS = ("is_active", "is_staff", "is_superuser", "edits_models")


@admin.register(User)
class AuditedUserAdmin(UserAdmin[User]):
    fieldsets = (*(UserAdmin.fieldsets or ()), ("Models", {"fields": ("edits_models",)}))

    def get_form(self, request: HttpRequest, obj: User | None = None, **kwargs: Any) -> Any:  # type: ignore[override]
        if obj and obj.is_active and (alone := teams.owned_alone_by(obj)):
            warning = format_html(
                "<strong>{} is the last active owner of {}.</strong> Name another owner before"
                " you deactivate this account.",
                obj,
                _links_to(alone),
            )
            kwargs["help_texts"] = {"is_active": warning}
        return super().get_form(request, obj, **kwargs)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if not change:
            audit.record(caller(request), "account", f"Created the account {obj}.")
        for right in _RIGHTS:
            if right in form.changed_data:
                switch = "on" if getattr(obj, right) else "off"
                text = f"Switched “{form[right].label}” {switch} for {obj}."
                audit.record(caller(request), "role", text)
        if "is_active" in form.changed_data and not obj.is_active:
            _warn_of_ownerless_teams(request, obj)

    def log_deletions(self, request: HttpRequest, queryset: QuerySet[User]) -> Any:
        for user in queryset:
            text = f"Deleted the account {user}."
            affected: list[Team | None] = list(teams_of(user))
            for team in affected or [None]:
                audit.record(caller(request), "account", text, team)
        return super().log_deletions(request, queryset)


def _warn_of_ownerless_teams(request: HttpRequest, user: User) -> None:
    """Deactivating is never refused, since it may be urgent."""
    ownerless = teams.owned_alone_by(user)
    for team in ownerless:
        audit.record(caller(request), "role", f"Deactivated {user}, the last active owner.", team)
    if ownerless:
        words = "{} was the last active owner of {}. Follow the link to name a new owner."
        messages.warning(request, format_html(words, user, _links_to(ownerless)))


def _links_to(some: QuerySet[Team]) -> str:
    links = ((reverse("admin:accounts_team_change", args=[each.pk]), each) for each in some)
    return format_html_join(", ", '<a href="{}">{}</a>', links)


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin[ApiToken]):
    """Deleting a token revokes it."""

    list_display = readonly_fields = ("user", "name", "created", "last_used")
    search_fields = ("user__username",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


class NewOwnerForm(forms.ModelForm[Team]):
    new_owner = forms.ModelChoiceField(User.objects.filter(is_active=True).order_by("username"))


@admin.register(Team)
class TeamAdmin(admin.ModelAdmin[Team]):
    """Gives a team another owner when its own has gone. All else is up to the owners."""

    form = NewOwnerForm
    fields = ("name", "owners", "new_owner")
    list_display = readonly_fields = ("name", "owners")
    search_fields = ("name",)
    view_on_site = False

    def owners(self, team: Team) -> str:
        return ", ".join(each.user.username for each in teams.members(team).filter(role=Role.OWNER))

    def save_model(self, request: HttpRequest, obj: Team, form: Any, change: bool) -> None:
        teams.grant(caller(request), obj, form.cleaned_data["new_owner"], Role.OWNER)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Team | None = None) -> bool:
        return False
