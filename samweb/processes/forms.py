"""What the process list asks for."""

from typing import Any

from django import forms
from django.db.models import QuerySet

from samweb.accounts.access import Ability, teams_of
from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.processes.models import LONGEST_NAME, Process, Status

ARCHIVED, PRIVATE = "archived", "private"


class FilterForm(forms.Form):
    team = forms.ChoiceField(required=False)
    status = forms.ChoiceField(
        required=False,
        choices=[
            ("", "Any status"),
            *((status.value, status.label.capitalize()) for status in Status),
            (ARCHIVED, "Archived"),
        ],
    )

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        teams = teams_of(user).values_list("pk", "name")
        choices = [("", "All teams and private"), (PRIVATE, "Private"), *teams]
        self.fields["team"] = forms.ChoiceField(required=False, choices=choices)

    def narrow(self, processes: QuerySet[Process]) -> QuerySet[Process]:
        """A choice that is not on offer, such as a team that the user has left, is ignored."""
        self.is_valid()
        team, status = self.cleaned_data.get("team"), self.cleaned_data.get("status")
        if team:
            processes = processes.filter(team=None if team == PRIVATE else team)
        if status and status != ARCHIVED:
            processes = processes.filter(status=status)
        return processes.filter(archived=status == ARCHIVED)


class NameForm(forms.Form):
    name = forms.CharField(max_length=LONGEST_NAME)


class PlaceForm(forms.Form):
    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        self.fields["team"] = forms.ModelChoiceField(teams_of(user, Ability.EDIT), required=False)


class CopyForm(NameForm, PlaceForm):
    pass


class NewProcessForm(CopyForm):
    model = forms.ModelChoiceField(ModelVersion.objects.all(), required=False)


class ImportForm(NewProcessForm):
    file = forms.FileField()
    name = forms.CharField(max_length=LONGEST_NAME, required=False)
