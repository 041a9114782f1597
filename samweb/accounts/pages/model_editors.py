"""The page on which admins say who may edit models."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from planner.errors import InputError
from samweb.accounts.access import may_edit_models
from samweb.accounts.authentication import caller
from samweb.accounts.model_editors import model_editors, set_model_editor
from samweb.accounts.names import user_named
from samweb.listing import page_context
from samweb.refusals import refusal_shown


@require_http_methods(["GET", "HEAD", "POST"])
def manage(request: HttpRequest) -> HttpResponse:
    editors = model_editors(caller(request))
    if request.method != "POST":
        context = page_context(request, editors, "username")
        return render(request, "accounts/model_editors.html", context)
    with refusal_shown(request, "Nobody was added."):
        user = user_named(request.POST.get("user", "").strip())
        if may_edit_models(user):
            raise InputError(f"{user} may edit models already.")
        set_model_editor(caller(request), user, True)
        messages.success(request, f"{user} may now edit, import and publish models.")
    return redirect("model-editors")


@require_POST
def remove(request: HttpRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(model_editors(caller(request)), pk=user_id, is_staff=False)
    set_model_editor(caller(request), user, False)
    messages.success(request, f"{user} may no longer edit models. Their drafts stay.")
    return redirect("model-editors")
