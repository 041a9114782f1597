"""The pages that list and import models."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from planner.errors import InputError
from samweb.accounts.access import require_model_import
from samweb.accounts.authentication import caller
from samweb.catalog.importing import import_model
from samweb.catalog.models import ModelVersion
from samweb.listing import page_context


class UploadForm(forms.Form):
    file = forms.FileField(label="Model file or PDDL domain")
    problem = forms.FileField(label="PDDL problem", required=False)


@require_safe
def list_models(request: HttpRequest) -> HttpResponse:
    versions = ModelVersion.objects.select_related("family")
    return render(request, "catalog/list.html", page_context(request, versions, "family__name"))


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    require_model_import(caller(request))
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            version, warnings = import_model(caller(request), **form.cleaned_data)
        except InputError as error:
            form.add_error("file", str(error))
        else:
            messages.success(request, f"Imported {version}.")
            for warning in warnings:
                messages.warning(request, warning)
            return redirect("model-list")
    return render(request, "catalog/import.html", {"form": form})
