"""The pages on which model editors start, open and discard drafts."""

from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from planner.errors import InputError
from samweb.accounts.access import require_model_editing
from samweb.accounts.authentication import caller
from samweb.catalog.importing import sources
from samweb.catalog.models import LONGEST_NAME, ModelFamily, ModelVersion
from samweb.modeling import drafts
from samweb.modeling.drafts import editing, importing
from samweb.planning.jobs import TooManyJobsError
from samweb.refusals import cleaned, refusal_shown


class NameForm(forms.Form):
    name = forms.CharField(max_length=LONGEST_NAME)


class UploadForm(forms.Form):
    file = forms.FileField(error_messages={"empty": "The model file is empty."})
    problem = forms.FileField(required=False, error_messages={"empty": "The problem is empty."})
    name = forms.CharField(required=False, max_length=LONGEST_NAME)


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    require_model_editing(caller(request))
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        given = form.cleaned_data
        try:
            files = sources(given["file"], given["problem"])
            return redirect(importing.start(caller(request), *files, name=given["name"]))
        except (InputError, TooManyJobsError) as error:
            form.add_error("file", str(error))
    context = {
        "form": form,
        "names": ModelFamily.objects.order_by("name").values_list("name", flat=True),
        "chosen": request.POST.get("name") or request.GET.get("name"),
    }
    return render(request, "modeling/import.html", context)


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    require_model_editing(caller(request))
    with refusal_shown(request, "No model was started."):
        return redirect(editing.start_empty(caller(request), **cleaned(NameForm(request.POST))))
    return redirect("model-list")


@require_POST
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    """A version never changes, so editing it makes a draft of the next one."""
    found = editing.start_from(caller(request), get_object_or_404(ModelVersion, pk=pk))
    place = urlencode({"at": request.POST.get("object", "")})
    return redirect(f"{found.get_absolute_url()}#{place}")


@require_safe
def draft(request: HttpRequest, pk: int) -> HttpResponse:
    found = drafts.draft_or_404(caller(request), pk)
    return render(request, "modeling/draft.html", {"draft": found})


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    found = drafts.draft_or_404(caller(request), pk)
    drafts.discard(found)
    messages.success(request, f"The draft of {found} is discarded.")
    return redirect("model-list")
