"""Finding a team. Each function answers 404 to whoever is not a member."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from samweb.accounts.access import require_administering, teams_of
from samweb.accounts.authentication import caller
from samweb.accounts.models import Team


def visible_team(request: HttpRequest, team_id: int) -> Team:
    return get_object_or_404(teams_of(caller(request)), pk=team_id)


def own_team(request: HttpRequest, team_id: int) -> Team:
    """Answers 403 to all but owners. Ask first, so that others learn no user names from a 400."""
    team = visible_team(request, team_id)
    require_administering(caller(request), team)
    return team
