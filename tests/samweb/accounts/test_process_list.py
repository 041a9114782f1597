import pytest

from samweb.accounts import teams
from samweb.accounts.models import AuditEntry
from samweb.processes.documents import blank_document, read_file
from samweb.processes.models import Process
from samweb.processes.saving import create_process
from tests.samweb.inputs import bpmn, upload


def add(client, name, team=None, model=None):
    return create_process(client.user, name, model, blank_document(), team)


def names(client, query=""):
    return sorted(process.name for process in client.get(f"/?{query}").context["page_obj"])


def test_filters_and_search_combine(owner, team, person):
    add(owner, "Private order"), add(owner, "Team order", team), add(owner, "Team quote", team)
    stranger = person("stranger")
    hidden = teams.create_team(stranger.user, "Hidden")
    add(stranger, "Hidden order", hidden)
    Process.objects.filter(name="Team quote").update(status="approved")
    assert names(owner, "q=ORDER") == ["Private order", "Team order"]
    assert names(owner, "team=private") == ["Private order"]
    assert names(owner, f"team={team.pk}&status=draft") == ["Team order"]
    assert names(owner, "status=approved") == ["Team quote"]
    for query in (f"team={hidden.pk}", "team=x&status=%00&page=-"):
        assert names(owner, query) == ["Private order", "Team order", "Team quote"]


def test_a_process_is_created_in_a_team_from_a_goal(team, member):
    form = {"name": "Order", "team": team.pk, "compose": "1"}
    assert "not created" in member("reviewer").post("/processes/new/", form, follow=True).text
    address = member("editor").post("/processes/new/", form).url
    assert address == f"/processes/{team.processes.get().pk}/?compose=1"


def test_archiving_hides_and_restoring_returns_to_the_same_view(owner):
    address = add(owner, "Order").get_absolute_url()
    owner.post(f"{address}archive/")
    assert (names(owner), names(owner, "status=archived")) == ([], ["Order"])
    assert owner.post(f"{address}restore/?status=archived").url == "/?status=archived"
    assert names(owner) == ["Order"]


@pytest.mark.parametrize(
    ("role", "allowed"),
    [
        ("viewer", {"duplicate"}),
        ("reviewer", {"duplicate"}),
        ("editor", {"duplicate", "rename", "restore"}),
        ("owner", {"duplicate", "rename", "restore", "move", "delete"}),
    ],
)
def test_a_role_is_offered_just_what_it_may_do(owner, team, member, role, allowed):
    address, client = add(owner, "Order", team).get_absolute_url(), member(role)
    owner.post(f"{address}archive/")
    page = client.get("/?status=archived").text
    for action in ("duplicate", "restore", "rename", "move", "delete"):
        assert (f"{address}{action}/" in page) == (action in allowed)


def test_an_import_shows_its_warnings_and_is_recorded(owner, team):
    xml = b'<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="p">'
    xml += b'<task id="t"/></process></definitions>'
    page = owner.post("/processes/import/", {"file": upload(xml, "Order.bpmn"), "team": team.pk})
    assert page.context["warnings"] == read_file(upload(xml)).warnings != ()
    assert team.processes.get().name == "Order"
    assert AuditEntry.objects.filter(kind="import", team=team).count() == 1


@pytest.mark.parametrize(("data", "cause"), [(bpmn().encode()[:400], "a.bpmn"), (b"", "empty")])
def test_a_broken_file_is_explained_and_stores_nothing(owner, data, cause):
    page = owner.post("/processes/import/", {"file": upload(data, "a.bpmn"), "name": "Kept"}).text
    assert cause in page
    assert 'value="Kept"' in page
    assert not Process.objects.exists()
