"""What leaves a team's sight, or comes back into it, is on record."""

import pytest

from samweb.accounts import teams
from tests.samweb.inputs import bpmn
from tests.samweb.reviews.shared import call, decide, trail


@pytest.mark.parametrize("step", ["New step", "Changed"])
def test_a_save_restores_an_archived_process(process, team, step):
    process.change(archived=True)
    assert process.save(bpmn(step))["archived"] is False
    assert trail(team, "process") == ["author: Archived “Quote”.", "author: Restored “Quote”."]


def test_a_refused_save_restores_nothing(process, author, first):
    process.save(bpmn("Theirs"))
    process.change(archived=True)
    call(author, "put", process.path, 409, base_revision=1, xml=bpmn("Mine"))
    call(first, "put", process.path, 403, base_revision=2, xml=bpmn("Mine"))
    assert process.get()["archived"]


def test_both_teams_learn_of_a_move(process, owner, team):
    other, owners = teams.create_team(owner.user, "Other"), process.by(owner)
    owners.change(team=other.pk, archived=True)
    owners.change(team=None)
    both = [
        "owner: Archived “Quote”.",
        "owner: Moved “Quote” from the team Sales to the team Other.",
    ]
    assert trail(team, "process") == both
    assert trail(other, "process") == [
        *both,
        "owner: Moved “Quote” from the team Other to private use.",
    ]


def test_renaming_and_deleting_what_is_approved(process, owner, team, first):
    process.change(name="Offer")
    decide(first, process.ask(first))
    process.change(name="Refund")
    call(owner, "delete", process.path, 204)
    assert trail(team, "process") == [
        "author: Renamed “Offer” to “Refund”.",
        "owner: Deleted “Refund” at revision 1 (approved).",
    ]


def test_deleting_on_the_admin_site(process, person, team):
    person("root", admin=True).post(f"/admin/processes/process/{process.id}/delete/", {"post": "y"})
    assert trail(team, "process") == ["root: Deleted “Quote” at revision 1 (draft)."]


@pytest.mark.parametrize("is_last", [True, False])
def test_deactivating_the_last_owner_warns(person, owner, team, member, is_last):
    member("editor" if is_last else "owner")
    root, page = person("root", admin=True), f"/admin/accounts/user/{owner.user.pk}/change/"
    assert ("is the last active owner of" in root.get(page).text) == is_last
    form = {"username": "owner", "date_joined_0": "2030-01-01", "date_joined_1": "12:00"}
    after = root.post(page, form, follow=True).text
    owner.user.refresh_from_db()
    assert not owner.user.is_active
    assert (f'owner of <a href="/admin/accounts/team/{team.pk}/change/">' in after) == is_last
    assert ("root: Deactivated owner, the last active owner." in trail(team, "role")) == is_last
