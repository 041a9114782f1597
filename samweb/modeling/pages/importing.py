"""The admin's pages that import a model."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from planner.errors import InputError
from planner.formats import Source
from samweb.accounts.access import require_model_import
from samweb.accounts.authentication import caller
from samweb.catalog.importing import sources
from samweb.catalog.models import LONGEST_NAME, ModelFamily, ModelVersion
from samweb.modeling import drafts
from samweb.planning.jobs import TooManyJobsError


class UploadForm(forms.Form):
    file = forms.FileField(error_messages={"empty": "The model file is empty."})
    problem = forms.FileField(required=False, error_messages={"empty": "The problem is empty."})
    name = forms.CharField(required=False, max_length=LONGEST_NAME)


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    require_model_import(caller(request))
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        given = form.cleaned_data
        try:
            files = sources(given["file"], given["problem"])
            return redirect(drafts.start(caller(request), *files, name=given["name"]))
        except (InputError, TooManyJobsError) as error:
            form.add_error("file", str(error))
    context = {
        "form": form,
        "names": ModelFamily.objects.order_by("name").values_list("name", flat=True),
        "chosen": request.POST.get("name") or request.GET.get("name"),
    }
    return render(request, "modeling/import.html", context)


@require_POST
def relabel(request: HttpRequest, pk: int) -> HttpResponse:
    """A version never changes, so new labels make a new version."""
    version = get_object_or_404(ModelVersion, pk=pk)
    copy = Source(str(version), version.document.text.encode())
    try:
        draft = drafts.start(caller(request), copy, name=version.name)
    except TooManyJobsError as error:
        messages.error(request, str(error))
        return redirect(version)
    return redirect(f"{draft.get_absolute_url()}#labels")


@require_safe
def draft(request: HttpRequest, pk: int) -> HttpResponse:
    found = drafts.draft_or_404(caller(request), pk)
    return render(request, "modeling/draft.html", {"draft": found})
