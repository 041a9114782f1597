"""A user's own address, password and API tokens."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.views import PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from samweb.accounts import sso
from samweb.accounts.authentication import caller
from samweb.accounts.forms import ConfirmedForm, EmailForm, PasswordChangeForm, TokenForm
from samweb.accounts.tokens import issue_token
from samweb.refusals import cleaned, refusal_shown


@require_http_methods(["GET", "POST"])
def profile(request: HttpRequest) -> HttpResponse:
    user, provider = caller(request), settings.IDENTITY_PROVIDER
    given = request.POST if request.method == "POST" else None
    form = EmailForm(request, given, initial={"email": user.email})
    if form.is_valid():
        user.email = form.cleaned_data["email"]
        user.save(update_fields=["email"])
        messages.success(request, "Your e-mail address is saved.")
        return redirect("account")
    context = {
        "form": form,
        "confirmation": ConfirmedForm(request, auto_id="connect-%s"),
        "provider": provider,
        "is_connected": provider and sso.is_connected(user),
        "sends_mail": settings.SENDS_MAIL,
    }
    return render(request, "accounts/profile.html", context)


class ChangePassword(SuccessMessageMixin[Any], PasswordChangeView):
    form_class = PasswordChangeForm
    template_name = "accounts/password_change.html"
    success_url = reverse_lazy("password-change")
    success_message = "Your password is changed, and your other browsers are logged out."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"request": self.request}


@never_cache
@require_http_methods(["GET", "POST"])
def tokens(request: HttpRequest) -> HttpResponse:
    user, key = caller(request), None
    if request.method == "POST":
        with refusal_shown(request, "No token was created."):
            key = issue_token(user, **cleaned(TokenForm(request.POST)))
    return render(request, "accounts/tokens.html", {"tokens": user.tokens.all(), "key": key})


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(caller(request).tokens, pk=pk)
    token.delete()
    messages.success(request, f"The token “{token.name}” is revoked.")
    return redirect("tokens")
