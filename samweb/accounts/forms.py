"""What the pages about people ask for."""

from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.contrib.auth import forms as auth_forms
from django.http import HttpRequest

from samweb.accounts.authentication import caller
from samweb.accounts.models import Role, User
from samweb.accounts.policy import MOST_REVIEWERS


class TeamForm(forms.Form):
    name = forms.CharField(max_length=200)


class PolicyForm(forms.Form):
    approvals = forms.IntegerField(min_value=1, max_value=MOST_REVIEWERS, required=False)
    exclude_authors = forms.BooleanField(required=False)

    def clean_approvals(self) -> int:
        return self.cleaned_data["approvals"] or 1


class NewTeamForm(TeamForm, PolicyForm):
    pass


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(choices=Role.choices, coerce=Role)


class MemberForm(RoleForm):
    user = forms.CharField(label="User name", max_length=150)


class InvitationForm(forms.Form):
    note = forms.CharField(label="For whom", max_length=100, required=False)
    role = forms.TypedChoiceField(
        choices=Role.choices, coerce=Role, required=False, empty_value=Role.VIEWER
    )


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100)


class LoginForm(auth_forms.AuthenticationForm):
    error_messages = auth_forms.AuthenticationForm.error_messages | {
        "invalid_login": "The user name or the password is wrong. Capital letters matter in both."
    }


class SignUpForm(auth_forms.UserCreationForm[User]):
    # It is left out of the model's fields, so that it is not stored before it is confirmed.
    email = forms.EmailField(label="E-mail address (optional)", max_length=254, required=False)

    class Meta:
        model = User
        fields = ("username",)
        field_classes = {"username": auth_forms.UsernameField}
        labels = {"username": "User name"}
        help_texts = {"username": "Letters, digits and @ . + - _, without spaces."}
        error_messages = {"username": {"unique": "This name is taken."}}


class ConfirmedForm(forms.Form):
    """Guards whatever would let a passer-by at an open browser keep the account."""

    password = forms.CharField(
        label="Current password",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request, self.user = request, caller(request)
        if not self.user.has_usable_password():
            del self.fields["password"]

    def clean_password(self) -> None:
        _confirm(self.request, self.cleaned_data["password"])


class EmailForm(ConfirmedForm):
    email = forms.EmailField(label="E-mail address", max_length=254, required=False)
    field_order = ["email"]


class PasswordChangeForm(auth_forms.PasswordChangeForm):
    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request
        self.fields["old_password"].label = "Current password"

    def clean_old_password(self) -> str:
        password: str = self.cleaned_data["old_password"]
        _confirm(self.request, password)
        return password


def _confirm(request: HttpRequest, password: str) -> None:
    """Goes through the login's throttle."""
    if not authenticate(request, username=caller(request).username, password=password):
        raise forms.ValidationError("This is not your current password.")
