"""What each role may do to a team's process."""

import pytest

from samweb.accounts.models import Team
from samweb.processes.models import Process
from tests.samweb.inputs import bpmn

PROCESSES = "/api/v1/processes/"


@pytest.fixture
def team(admin):
    team = Team.objects.create(name="Sales")
    team.memberships.create(user=admin.user, role="owner")
    return team


@pytest.fixture
def process(admin, team):
    created = admin.post(PROCESSES, {"name": "Order", "team": team.pk}).json()
    return f"{PROCESSES}{created['id']}/"


@pytest.mark.parametrize(
    ("role", "answers"),
    [
        (None, [404, 404, 404, 404, 404, 404, 404]),
        ("viewer", [200, 201, 403, 403, 403, 403, 403]),
        ("reviewer", [200, 201, 403, 403, 403, 403, 403]),
        ("editor", [200, 201, 201, 200, 200, 403, 403]),
        ("owner", [200, 201, 201, 200, 200, 200, 204]),
    ],
)
def test_each_role_has_its_rights(editor, team, process, role, answers):
    if role:
        team.memberships.create(user=editor.user, role=role)
    responses = [
        editor.get(process),
        editor.post(f"{process}duplicate/"),
        editor.post(PROCESSES, {"name": "Sale", "team": team.pk}),
        editor.put(process, {"base_revision": 1, "xml": bpmn("Ship")}),
        editor.patch(process, {"name": "Sale", "archived": True}),
        editor.patch(process, {"team": None}),
        editor.delete(process),
    ]
    assert [each.status_code for each in responses] == answers
    assert responses[0].json().get("role") == role


def test_a_missing_team_answers_like_a_hidden_one(editor, team):
    for number in (team.pk, team.pk + 1):
        response = editor.post(PROCESSES, {"name": "Sale", "team": number})
        assert response.status_code == 404
        assert response.json() == {"detail": f"There is no team {number}."}


def test_a_duplicate_is_a_private_copy_of_the_latest_revision(admin, process):
    admin.put(process, {"base_revision": 1, "xml": bpmn("Ship")})
    copy = admin.post(f"{process}duplicate/").json()
    assert (copy["name"], copy["team"], copy["revision"]) == ("Copy of Order", None, 1)
    assert copy["xml"] == bpmn("Ship")


def test_a_deleted_account_takes_only_its_private_processes_along(admin, editor, team, process):
    team.memberships.create(user=editor.user, role="owner")
    admin.post(PROCESSES, {"name": "Private"})
    admin.user.delete()
    assert list(Process.objects.values_list("name", "owner")) == [("Order", None)]
