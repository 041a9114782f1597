"""Whose a process is. rules.py says what each role may do to it."""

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


def test_a_process_tells_the_caller_their_role(editor, team, process):
    team.memberships.create(user=editor.user, role="reviewer")
    assert editor.get(process).json()["role"] == "reviewer"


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
