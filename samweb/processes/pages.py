"""The pages that list, create and edit processes."""

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_POST, require_safe

from samweb.accounts.access import visible_to
from samweb.accounts.authentication import caller
from samweb.catalog.models import ModelVersion
from samweb.listing import page_context
from samweb.processes.documents import blank_document
from samweb.processes.models import Process
from samweb.processes.saving import create_process


class NewProcessForm(forms.ModelForm[Process]):
    class Meta:
        model = Process
        fields = ("name", "model")


@require_safe
def list_processes(request: HttpRequest) -> HttpResponse:
    context = page_context(request, _processes(request), "name")
    context["models"] = ModelVersion.objects.select_related("family")
    return render(request, "processes/list.html", context)


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    form = NewProcessForm(request.POST)
    if not form.is_valid():
        for field in form:
            for error in field.errors:
                messages.error(request, f"The process was not created. {field.label}: {error}")
        return redirect("process-list")
    return redirect(create_process(caller(request), document=blank_document(), **form.cleaned_data))


@require_safe
@ensure_csrf_cookie
def editor(request: HttpRequest, pk: int) -> HttpResponse:
    process = get_object_or_404(_processes(request), pk=pk)
    return render(request, "processes/editor.html", {"process": process})


def _processes(request: HttpRequest) -> QuerySet[Process]:
    return visible_to(caller(request), Process.objects.select_related("model__family"))
