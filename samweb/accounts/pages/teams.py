"""Teams and their members."""

from django.contrib import messages
from django.db.models import Count, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from planner.errors import InputError
from samweb.accounts import teams
from samweb.accounts.access import may_administer, may_invite_newcomers, role_in
from samweb.accounts.authentication import caller
from samweb.accounts.forms import MemberForm, NewTeamForm, RoleForm, TeamForm
from samweb.accounts.models import Team
from samweb.accounts.names import user_named
from samweb.accounts.policy import STRICT
from samweb.accounts.visible import own_team, visible_team
from samweb.listing import page_context
from samweb.refusals import cleaned, refusal_shown


@require_safe
def list_teams(request: HttpRequest) -> HttpResponse:
    sizes = Team.objects.filter(pk=OuterRef("pk")).annotate(size=Count("memberships"))
    mine = teams.with_own_role(caller(request)).annotate(size=sizes.values("size"))
    context = page_context(request, mine, "name") | {"policy": STRICT}
    return render(request, "accounts/teams.html", context)


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    with refusal_shown(request, "The team was not created."):
        return redirect(teams.create_team(caller(request), **cleaned(NewTeamForm(request.POST))))
    return redirect("team-list")


@require_safe
def members(request: HttpRequest, team_id: int) -> HttpResponse:
    team = visible_team(request, team_id)
    context = page_context(request, teams.members(team), "user__username")
    context |= {
        "team": team,
        "administers": may_administer(caller(request), team),
        "admits_newcomers": may_invite_newcomers(caller(request)),
    }
    return render(request, "accounts/members.html", context)


@require_POST
def rename(request: HttpRequest, team_id: int) -> HttpResponse:
    team = own_team(request, team_id)
    with refusal_shown(request, "The team was not renamed."):
        teams.rename_team(caller(request), team, **cleaned(TeamForm(request.POST)))
    return redirect(team)


@require_POST
def delete(request: HttpRequest, team_id: int) -> HttpResponse:
    team = visible_team(request, team_id)
    with refusal_shown(request, "The team was not deleted."):
        teams.delete_team(caller(request), team)
        messages.success(request, f"The team {team} is deleted.")
        return redirect("team-list")
    return redirect(team)


@require_POST
def add_member(request: HttpRequest, team_id: int) -> HttpResponse:
    team = own_team(request, team_id)
    with refusal_shown(request, "Nobody was added."):
        given = cleaned(MemberForm(request.POST))
        user = user_named(given["user"])
        if role_in(user, team_id):
            raise InputError(f"{user} is a member already.")
        teams.set_role(caller(request), team, user, given["role"])
        messages.success(request, f"Added {user} as {given['role']}.")
    return redirect(team)


@require_POST
def change_role(request: HttpRequest, team_id: int, user_id: int) -> HttpResponse:
    team = own_team(request, team_id)
    user = get_object_or_404(team.memberships, user=user_id).user
    with refusal_shown(request, "The role was not changed."):
        membership = teams.set_role(caller(request), team, user, **cleaned(RoleForm(request.POST)))
        messages.success(request, f"The role of {user} is now {membership.role}.")
    return redirect(team)


@require_POST
def remove_member(request: HttpRequest, team_id: int, user_id: int) -> HttpResponse:
    team = visible_team(request, team_id)
    user = get_object_or_404(team.memberships, user=user_id).user
    with refusal_shown(request, f"{user} stays in the team."):
        teams.remove_member(caller(request), team, user)
        if user == request.user:
            messages.success(request, f"You have left {team}.")
            return redirect("team-list")
        messages.success(request, f"Removed {user}.")
    return redirect(team)
