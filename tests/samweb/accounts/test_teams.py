import pytest
from django.db.models import ProtectedError

from samweb.accounts.models import AuditEntry, Team, User
from samweb.processes.documents import blank_document
from samweb.processes.models import Process
from samweb.processes.saving import create_process


def roles(team):
    return dict(team.memberships.values_list("user__username", "role"))


def test_a_team_is_made_and_filled_as_the_contract_says(owner, person):
    colleague = person("Colleague")
    created = owner.post("/api/v1/teams/", {"name": "Sales"}, format="json")
    assert (created.status_code, created.json()["role"]) == (201, "owner")
    members = f"/api/v1/teams/{created.json()['id']}/members/"
    added = owner.post(members, {"user": "colleague", "role": "viewer"}, format="json")
    assert (added.status_code, added.json()) == (201, {"user": "Colleague", "role": "viewer"})
    again = owner.post(members, {"user": "Colleague", "role": "editor"}, format="json")
    assert again.status_code == 201
    assert colleague.get("/api/v1/teams/").json()["results"] == [
        created.json() | {"role": "editor"}
    ]
    assert colleague.get("/teams/").context["page_obj"][0].size == 2


@pytest.mark.parametrize(
    ("typed", "found"),
    [("ZOË", "Zoë"), ("Zoe\u0308", "Zoë"), ("Zo.", None), ("Kim", "Kim"), ("KIM", None)],
)
def test_letter_case_matters_only_between_two_names(owner, team, typed, found):
    User.objects.bulk_create(User(username=name) for name in ("Zoë", "Kim", "kim"))
    body = {"user": typed, "role": "viewer"}
    added = owner.post(f"/api/v1/teams/{team.pk}/members/", body, format="json")
    assert added.json()["user"] == (found or [f"There is no user named “{typed}”."])


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"user": "a\0", "role": "viewer"}, "user"),
        ({"user": "owner", "role": "boss"}, "role"),
        ({"user": "owner"}, "role"),
    ],
)
def test_a_bad_member_is_refused(owner, team, body, field):
    response = owner.post(f"/api/v1/teams/{team.pk}/members/", body, format="json")
    assert (response.status_code, list(response.json())) == (400, [field])


def test_the_last_owner_stays_until_there_is_another(owner, team, member):
    member("editor")
    me = f"/api/v1/teams/{team.pk}/members/owner/"
    assert "needs an owner" in owner.delete(me).json()["detail"]
    assert owner.patch(me, {"role": "editor"}, format="json").status_code == 400
    page = owner.post(f"/teams/{team.pk}/members/{owner.user.pk}/remove/", follow=True)
    assert "needs an owner" in page.text
    owner.patch(me.replace("owner", "a-editor"), {"role": "owner"}, format="json")
    assert owner.delete(me).status_code == 204
    assert roles(team) == {"a-editor": "owner"}


def test_a_deactivated_owner_does_not_count(owner, team, member):
    User.objects.filter(pk=member("owner").user.pk).update(is_active=False)
    assert owner.delete(f"/api/v1/teams/{team.pk}/members/owner/").status_code == 400


def test_any_member_may_leave(team, member):
    assert member("viewer").delete(f"/api/v1/teams/{team.pk}/members/a-viewer/").status_code == 204
    assert roles(team) == {"owner": "owner"}


def test_adding_a_member_twice_on_the_page_keeps_the_role(owner, team, member):
    member("editor")
    form = {"user": "a-editor", "role": "viewer"}
    assert "member already" in owner.post(f"/teams/{team.pk}/members/", form, follow=True).text
    assert roles(team)["a-editor"] == "editor"


def test_only_an_empty_team_is_deleted(owner, team):
    process = create_process(owner.user, "Order", None, blank_document(), team)
    assert "still has processes" in owner.delete(f"/api/v1/teams/{team.pk}/").json()["detail"]
    assert not AuditEntry.objects.filter(text__startswith="Deleted the team").exists()
    process.delete()
    assert owner.delete(f"/api/v1/teams/{team.pk}/").status_code == 204
    assert not Team.objects.exists()


def test_deleting_all_owners_at_once_is_refused(team, member):
    member("owner")
    with pytest.raises(ProtectedError):
        User.objects.all().delete()


def test_an_admin_hands_a_team_on_and_deletes_its_former_owner(owner, team, person):
    admin, heir = person("admin", admin=True), person("heir")
    create_process(owner.user, "Shared", None, blank_document(), team)
    create_process(owner.user, "Private", None, blank_document())
    deletion = f"/admin/accounts/user/{owner.user.pk}/delete/"
    assert "owner, owner of Sales" in admin.post(deletion, {"post": "yes"}).text
    admin.post(f"/admin/accounts/team/{team.pk}/change/", {"new_owner": heir.user.pk})
    assert admin.post(deletion, {"post": "yes"}).status_code == 302
    assert roles(team) == {"heir": "owner"}
    assert [process.name for process in Process.objects.all()] == ["Shared"]
    assert "Deleted the account owner." in heir.get(f"/teams/{team.pk}/audit/").text
