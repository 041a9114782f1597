import pytest
from django.http import Http404
from django.utils import timezone

from samweb.accounts import invitations, teams
from samweb.accounts.access import role_in
from samweb.accounts.models import AuditEntry, Invitation, Role, User

NEWCOMER = {"username": "newcomer", "password1": "tide and tiller", "password2": "tide and tiller"}


@pytest.fixture
def link(owner, team):
    body = {"role": "reviewer", "note": "Controller"}
    return owner.post(f"/api/v1/teams/{team.pk}/invitations/", body, format="json").json()["link"]


def test_a_link_signs_up_one_person(client, team, link):
    assert "Join Sales" in client.get(link).text
    assert client.post(link, NEWCOMER | {"is_staff": "on"}, follow=True).context["user"].is_active
    user = User.objects.get(username="newcomer")
    assert (role_in(user, team.pk), user.is_staff) == ("reviewer", False)
    client.logout()
    assert client.post(link, NEWCOMER | {"username": "second"}).status_code == 404


@pytest.mark.parametrize("is_admin", [False, True])
def test_making_accounts_can_be_left_to_admins(client, owner, team, person, settings, is_admin):
    settings.NEWCOMERS_INVITED_BY = "admins"
    User.objects.update(is_staff=is_admin)
    links = [owner.post(f"/api/v1/teams/{team.pk}/invitations/").json() for _ in range(2)]
    assert links[0]["admits_newcomers"] == is_admin
    assert ("Create my account" in client.get(links[0]["link"]).text) == is_admin
    client.post(links[0]["link"], NEWCOMER)
    assert User.objects.filter(username="newcomer").exists() == is_admin
    colleague = person("colleague")
    colleague.post(links[1]["link"])
    assert role_in(colleague.user, team.pk) == "viewer"


def test_the_key_is_stored_nowhere(owner, team, link):
    key = link.split("/")[-2]
    listed = owner.get(f"/api/v1/teams/{team.pk}/invitations/")
    assert listed.json()["count"] == 1
    assert key not in f"{listed.text}{list(Invitation.objects.values())}"
    assert key not in str(list(AuditEntry.objects.values()))


@pytest.mark.parametrize(
    "fault", [{"username": "OWNER"}, {"password1": "password", "password2": "password"}]
)
def test_a_refused_sign_up_keeps_the_link(client, link, fault):
    assert client.post(link, NEWCOMER | fault).context["form"].errors
    assert (User.objects.count(), Invitation.objects.count()) == (1, 1)


@pytest.mark.parametrize("end", ["expired", "revoked", "demoted", "deactivated"])
def test_a_link_ends(client, owner, team, member, link, end):
    other = member("owner").user
    if end == "expired":
        Invitation.objects.update(expires=timezone.now())
    elif end == "revoked":
        owner.delete(f"/api/v1/teams/{team.pk}/invitations/{Invitation.objects.get().pk}/")
    elif end == "demoted":
        teams.set_role(other, team, owner.user, Role.EDITOR)
    else:
        User.objects.filter(username="owner").update(is_active=False)
    assert client.post(link, NEWCOMER).status_code == 404
    assert not User.objects.filter(username="newcomer").exists()


def test_a_user_joins_only_by_saying_so(person, team, link):
    colleague = person("colleague")
    colleague.get(link)
    assert role_in(colleague.user, team.pk) is None
    colleague.post(link)
    assert role_in(colleague.user, team.pk) == "reviewer"


def test_a_member_neither_spends_the_link_nor_changes_role(owner, team, link):
    owner.post(link)
    assert (role_in(owner.user, team.pk), Invitation.objects.count()) == ("owner", 1)


def test_of_two_who_found_the_link_only_one_gets_in(person, team, link):
    seen_by_first, seen_by_second = Invitation.objects.get(), Invitation.objects.get()
    invitations.accept(seen_by_first, person("first").user)
    with pytest.raises(Http404):
        invitations.accept(seen_by_second, person("second").user)
    assert team.memberships.count() == 2


def test_only_an_admin_invites_without_a_team(client, owner, person):
    assert owner.post("/invitations/").status_code == 403
    client.post(person("admin", admin=True).post("/invitations/").context["link"], NEWCOMER)
    assert not User.objects.get(username="newcomer").memberships.exists()


def test_an_owner_cannot_revoke_for_another_team(person, link):
    stranger = person("stranger")
    own = teams.create_team(stranger.user, "Own")
    address = f"/api/v1/teams/{own.pk}/invitations/{Invitation.objects.get().pk}/"
    assert stranger.delete(address).status_code == 404
