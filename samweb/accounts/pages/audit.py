"""The audit trail of a team, or of the whole server."""

from django.db.models import TextField, Value
from django.db.models.functions import Concat
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from samweb.accounts import audit
from samweb.accounts.authentication import caller
from samweb.accounts.visible import visible_team
from samweb.listing import page_context


@require_safe
def trail(request: HttpRequest, team_id: int | None = None) -> HttpResponse:
    team = None if team_id is None else visible_team(request, team_id)
    gap = Value(" ")
    words = Concat("actor", gap, "kind", gap, "text", gap, "team_name", output_field=TextField())
    context = page_context(request, audit.trail(caller(request), team).alias(words=words), "words")
    return render(request, "accounts/audit.html", context | {"team": team, "administers": True})
