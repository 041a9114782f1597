"""The pages on which every user explores models."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, F
from django.db.models.functions import Coalesce
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from planner.errors import InputError
from planner.words import object_words
from samweb.accounts.access import may_edit_models, require_model_deletion
from samweb.accounts.authentication import caller
from samweb.catalog import exporting
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import VersionInUseError, delete_version, latest_version
from samweb.listing import page_context, search
from samweb.modeling.drafts import drafts_for


@require_safe
def list_models(request: HttpRequest) -> HttpResponse:
    newest = ModelVersion.objects.with_latest().filter(pk=F("latest"))
    context = page_context(request, newest, "family__name")
    user = caller(request)
    touched = Coalesce("changed", "job__created")
    context["drafts"] = search(request, drafts_for(user), "name").order_by(touched.desc())
    return render(request, "modeling/list.html", context | {"may_edit": may_edit_models(user)})


@require_safe
def tab(request: HttpRequest, pk: int, view: str) -> HttpResponse:
    """A page whose content the script of that name draws."""
    return render(request, "modeling/model.html", _context(request, pk, view))


@require_safe
def business_object(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    context = _context(request, pk, "object")
    try:
        owner = load_model(context["model"]).object(name)
    except InputError as error:
        raise Http404 from error
    context |= {"object": owner.name, "object_label": object_words(owner)}
    return render(request, "modeling/model.html", context)


@require_safe
def versions(request: HttpRequest, pk: int) -> HttpResponse:
    context = _context(request, pk, "versions")
    kin = context["model"].family.versions.select_related("imported_by")
    context["versions"] = kin.annotate(process_count=Count("processes")).order_by("-pk")
    return render(request, "modeling/versions.html", context)


@require_safe
def export(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    version = get_object_or_404(ModelVersion, pk=pk)
    if kind not in exporting.FORMATS:
        raise Http404
    try:
        return exporting.download(exporting.export(version, kind))
    except InputError as error:
        messages.error(request, f"The model cannot be exported in this format: {error}")
        return redirect(version)


@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    require_model_deletion(caller(request))
    version = get_object_or_404(ModelVersion, pk=pk)
    try:
        delete_version(caller(request), version)
        messages.success(request, f"Deleted {version}.")
    except VersionInUseError as error:
        messages.error(request, str(error))
    latest = latest_version(version.name)
    return redirect("model-versions", latest.pk) if latest else redirect("model-list")


def _context(request: HttpRequest, pk: int, view: str) -> dict[str, Any]:
    model = get_object_or_404(ModelVersion.objects.with_latest(), pk=pk)
    return {"model": model, "view": view, "may_edit": may_edit_models(caller(request))}
