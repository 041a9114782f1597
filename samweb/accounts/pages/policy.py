"""A team's review policy, which members read and owners change."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from samweb.accounts import policy
from samweb.accounts.access import may_administer
from samweb.accounts.authentication import caller
from samweb.accounts.forms import PolicyForm
from samweb.accounts.visible import own_team, visible_team
from samweb.refusals import cleaned, refusal_shown


@require_http_methods(["GET", "POST"])
def review_policy(request: HttpRequest, team_id: int) -> HttpResponse:
    if request.method == "POST":
        return _change(request, team_id)
    team = visible_team(request, team_id)
    rules, able = policy.policy_of(team), policy.possible_approvers(team)
    context = {
        "team": team,
        "administers": may_administer(caller(request), team),
        "policy": rules,
        "able": able,
        "unable": [each for each in rules.required if each not in able],
    }
    return render(request, "accounts/policy.html", context)


def _change(request: HttpRequest, team_id: int) -> HttpResponse:
    team = own_team(request, team_id)
    with refusal_shown(request, "The policy was not changed."):
        given = cleaned(PolicyForm(request.POST))
        given["required"] = request.POST.getlist("required")
        policy.change_policy(caller(request), team, **given)
        messages.success(request, "The policy is saved. It also holds for reviews under way.")
    return redirect("team-policy", team_id)
