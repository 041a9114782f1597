"""The pages that list, create and edit processes."""

from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.db.models import OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from samweb.accounts.access import Ability, abilities_by_team, role_of, teams_of
from samweb.accounts.authentication import caller
from samweb.accounts.models import Role
from samweb.catalog.models import ModelVersion
from samweb.listing import page_context
from samweb.processes import documents, forms, saving
from samweb.processes.models import LONGEST_NAME, Revision, Status
from samweb.processes.visible import process_for, visible_processes
from samweb.refusals import cleaned, refusal_shown


@require_safe
def list_processes(request: HttpRequest) -> HttpResponse:
    filters = forms.FilterForm(caller(request), request.GET)
    processes = visible_processes(request).select_related("model__family", "team")
    approved = Revision.objects.filter(process=OuterRef("pk"), approved=True).order_by("-number")
    processes = processes.annotate(last_approved=Subquery(approved.values("number")[:1]))
    context = page_context(request, filters.narrow(processes), "name")
    abilities = abilities_by_team(caller(request))
    context["rows"] = [
        (process, {ability.name for ability in abilities.get(process.team_id, ())})
        for process in context["page_obj"]
    ]
    context |= {"filters": filters, "is_filtered": any(filters.cleaned_data.values())}
    return render(request, "processes/list.html", context | _choices(request))


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    user = caller(request)
    with refusal_shown(request, "The process was not created."):
        given = cleaned(forms.NewProcessForm(user, request.POST))
        process = saving.create_process(user, document=documents.blank_document(), **given)
        query = {"compose": 1} if request.POST.get("compose") else None
        return redirect(reverse("process-editor", args=[process.pk], query=query))
    return _back_to_list(request)


@require_http_methods(["GET", "POST"])
def import_file(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        with refusal_shown(request, "Nothing was imported."):
            return _import(request)
    return render(request, "processes/import.html", _choices(request))


@require_POST
def rename(request: HttpRequest, pk: int) -> HttpResponse:
    process = process_for(request, pk, Ability.EDIT)
    with refusal_shown(request, "The process was not renamed."):
        given = cleaned(forms.NameForm(request.POST))
        saving.change_details(process, caller(request), name=given["name"])
    return _back_to_list(request)


@require_POST
def duplicate(request: HttpRequest, pk: int) -> HttpResponse:
    process, user = process_for(request, pk, Ability.VIEW), caller(request)
    with refusal_shown(request, "The process was not duplicated."):
        copy = saving.duplicate(process, user, **cleaned(forms.CopyForm(user, request.POST)))
        messages.success(request, f"Created “{copy}”.")
        return redirect("process-list")
    return _back_to_list(request)


@require_POST
def move(request: HttpRequest, pk: int) -> HttpResponse:
    process, user = process_for(request, pk, Ability.MANAGE), caller(request)
    with refusal_shown(request, "The process was not moved."):
        team = cleaned(forms.PlaceForm(user, request.POST))["team"]
        saving.change_details(process, user, team=team)
        messages.success(request, f"“{process}” is now {f'in {team}' if team else 'private'}.")
    return _back_to_list(request)


@require_POST
def set_archived(request: HttpRequest, pk: int, archived: bool) -> HttpResponse:
    process = process_for(request, pk, Ability.EDIT)
    with refusal_shown(request, "Nothing was changed."):
        saving.change_details(process, caller(request), archived=archived)
        outcome = "archived. To see it, choose the status “Archived”" if archived else "restored"
        messages.success(request, f"“{process}” is {outcome}.")
    return _back_to_list(request)


@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    process = process_for(request, pk, Ability.MANAGE)
    with refusal_shown(request, "The process was not deleted."):
        saving.delete_process(process, caller(request))
        messages.success(request, f"“{process}” is deleted.")
    return _back_to_list(request)


@require_safe
@ensure_csrf_cookie
def editor(request: HttpRequest, pk: int) -> HttpResponse:
    """Viewers work by what is approved, so they get a draft only if they ask for it."""
    process = process_for(request, pk)
    if (
        process.status != Status.APPROVED
        and "draft" not in request.GET
        and role_of(caller(request), process) == Role.VIEWER
        and process.revisions.filter(approved=True).exists()
    ):
        return redirect("process-approved", pk)
    return render(request, "processes/editor.html", {"process": process})


def _import(request: HttpRequest) -> HttpResponse:
    user = caller(request)
    given = cleaned(forms.ImportForm(user, request.POST, request.FILES))
    file, team = given["file"], given["team"]
    name = given["name"] or PurePath(file.name).stem[:LONGEST_NAME]
    document = documents.read_file(file)
    process = saving.create_process(user, name, given["model"], document, team)
    if not document.warnings:
        return redirect(process)
    context = {"process": process, "warnings": document.warnings}
    return render(request, "processes/imported.html", context)


def _choices(request: HttpRequest) -> dict[str, Any]:
    return {
        "models": list(ModelVersion.objects.select_related("family")),
        "places": list(teams_of(caller(request), Ability.EDIT)),
        "chosen": request.POST or request.GET,
    }


def _back_to_list(request: HttpRequest) -> HttpResponse:
    """The list's forms carry its search, filters and page in their address."""
    return redirect(reverse("process-list", query=request.GET))
