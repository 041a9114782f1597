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

from samweb.accounts import addresses, sso
from samweb.accounts.authentication import caller
from samweb.accounts.forms import ConfirmedForm, EmailForm, PasswordChangeForm, TokenForm
from samweb.accounts.throttling import ThrottledError
from samweb.accounts.tokens import issue_token
from samweb.refusals import cleaned, refusal_shown


@require_http_methods(["GET", "POST"])
def profile(request: HttpRequest) -> HttpResponse:
    user, provider = caller(request), settings.IDENTITY_PROVIDER
    given = request.POST if request.method == "POST" else None
    form = EmailForm(request, given, initial={"email": user.email})
    if form.is_valid():
        change_address(request, form.cleaned_data["email"])
        return redirect("account")
    context = {
        "form": form,
        "confirmation": ConfirmedForm(request, auto_id="connect-%s"),
        "provider": provider,
        "is_connected": provider and sso.is_connected(user),
        "sends_mail": settings.SENDS_MAIL,
    }
    return render(request, "accounts/profile.html", context)


def change_address(request: HttpRequest, address: str) -> None:
    """Removes the caller's address or has a new one confirmed, and says so on the next page."""
    user = caller(request)
    if address == user.email:
        return
    if not address:
        addresses.store(user, "")
        messages.success(request, "Your e-mail address is removed.")
    elif not settings.SENDS_MAIL:
        messages.error(request, "This server sends no e-mail, so it cannot confirm an address.")
    else:
        try:
            addresses.ask_to_confirm(request, address)
        except ThrottledError as error:
            messages.error(request, f"No link was sent to {address}. {error.message}")
        else:
            messages.info(request, f"To confirm {address}, open the link that is on its way there.")


@require_http_methods(["GET", "POST"])
def confirm_address(request: HttpRequest, key: str) -> HttpResponse:
    """It takes a login and a click, so a stranger who got the link can do nothing with it."""
    address = addresses.address_in(key, caller(request))
    if address and request.method == "POST":
        addresses.store(caller(request), address)
        messages.success(request, "Your e-mail address is confirmed.")
        return redirect("account")
    status = 200 if address else 404
    return render(request, "accounts/address_confirm.html", {"address": address}, status=status)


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
