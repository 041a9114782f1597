import pytest

from samweb.accounts import audit, teams
from samweb.accounts.models import AuditEntry, Role


def texts(response):
    return [entry.text for entry in response.context["page_obj"]]


def test_an_owner_reads_the_role_changes_of_that_team_alone(owner, team, member, person):
    colleague = member("viewer", "colleague").user
    teams.set_role(owner.user, team, colleague, Role.EDITOR)
    teams.remove_member(owner.user, team, colleague)
    teams.create_team(colleague, "Other")
    assert texts(owner.get(f"/teams/{team.pk}/audit/")) == [
        "Removed colleague, who was editor.",
        "Changed colleague from viewer to editor.",
        "Added colleague as viewer.",
        "Created the team Sales.",
    ]
    assert owner.get("/audit/").status_code == 403
    admin = person("admin", admin=True)
    assert texts(admin.get("/audit/?q=colleague+other")) == ["Created the team Other."]


def test_an_entry_outlives_its_team_and_its_actor(owner, team):
    teams.delete_team(owner.user, team)
    owner.user.delete()
    assert set(AuditEntry.objects.values_list("actor", "team_name")) == {("owner", "Sales")}


def test_an_entry_cannot_be_changed(db):
    audit.record(None, "import", "Imported the example.")
    entry, entries = AuditEntry.objects.get(), AuditEntry.objects.all()
    for change in (entry.save, entry.delete, entries.delete, lambda: entries.update(text="")):
        with pytest.raises(TypeError, match="cannot be changed"):
            change()


def test_making_an_admin_is_recorded(owner, person):
    form = {"username": "owner", "is_active": "on", "is_staff": "on"}
    form |= {"date_joined_0": "2020-01-01", "date_joined_1": "12:00"}
    person("admin", admin=True).post(f"/admin/accounts/user/{owner.user.pk}/change/", form)
    assert AuditEntry.objects.get().text == "Switched “Staff status” on for owner."
