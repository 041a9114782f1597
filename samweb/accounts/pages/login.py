"""Logging in, and getting back in without the password."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, PasswordResetForm
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.views.decorators.http import require_http_methods

from samweb.accounts import password_reset, throttling
from samweb.accounts.forms import LoginForm


class Login(views.LoginView):
    form_class = LoginForm
    template_name = "accounts/login.html"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(provider=settings.IDENTITY_PROVIDER, **context)

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        status = 429 if form.has_error(NON_FIELD_ERRORS, "throttled") else 200
        return self.render_to_response(self.get_context_data(form=form), status=status)


@login_not_required
@require_http_methods(["GET", "POST"])
def ask_for_reset(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not an account has the address."""
    form = PasswordResetForm(request.POST if request.method == "POST" else None)
    if settings.SENDS_MAIL and form.is_valid():
        address = form.cleaned_data["email"]
        try:
            throttling.count_attempt(request, f"reset {address.casefold()}")
            password_reset.send_links(address)
        except throttling.ThrottledError as error:
            form.add_error(None, error)
    context = {"form": form, "sends_mail": settings.SENDS_MAIL}
    return render(request, "accounts/password_reset.html", context)


class ChoosePassword(views.PasswordResetConfirmView):
    template_name = "accounts/password_choose.html"
    success_url = reverse_lazy("login")

    def form_valid(self, form: Any) -> HttpResponse:
        throttling.forgive_everywhere(form.user.username)
        messages.success(self.request, "Your password is changed. Log in with the new one.")
        return super().form_valid(form)
