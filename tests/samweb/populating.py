"""Giving a running stack something in every table."""

from tests.cast import add_people
from tests.samweb.inputs import QUOTE, QUOTE_GOAL, bpmn
from tests.samweb.live import Live

AWKWARD = "Größe \"1\" 'x' \\ % \U0001f600"

_WHAT_THE_API_CANNOT_MAKE = """
from django.contrib.admin.models import LogEntry
from django.contrib.auth.models import Group, Permission
from samweb.accounts.models import Identity, LoginAttempt, User

user, permission = User.objects.get(username="keeper"), Permission.objects.first()
user.user_permissions.add(permission)
user.groups.create(name="Designers").permissions.add(permission)
LogEntry.objects.log_actions(user.pk, Group.objects.all(), 1)
Identity.objects.create(user=user, issuer="https://id.example.org", subject="1")
LoginAttempt.objects.create(name_digest="0" * 64, address="192.0.2.7")
"""


def populate(stack):
    """Returns an admin who owns a team with a process under review."""
    keeper, reviewer = add_people(stack, "keeper", "reviewer", admins=["keeper"])
    with Live(stack, keeper) as api, Live(stack, reviewer) as other:
        team = _made(api, "teams/", name=AWKWARD)
        _made(api, f"teams/{team}/members/", user="reviewer", role="reviewer")
        policy = {"required_approvers": ["reviewer"]}
        api.patch(f"teams/{team}/policy/", json=policy).raise_for_status()
        _made(api, f"teams/{team}/invitations/", role="viewer")
        process = _edited_process(api, team)
        _made(api, f"{process}threads/", element="Step_1", text=f"@reviewer {AWKWARD}")
        review = _made(api, f"{process}reviews/", reviewers=["reviewer"])
        _made(other, f"reviews/{review}/decisions/", decision="approve", comment=AWKWARD)
        _made(api, "models/1/rules/", must="reachable", statuses=QUOTE_GOAL)
        api.ask("plans", model=1, goal=QUOTE_GOAL)
        for data in (QUOTE.read_bytes(), b"\0\xff is no model"):
            api.finished(f"imports/{api.post('imports/', files={'file': data}).json()['id']}/")
    done = stack.run("shell", "-c", _WHAT_THE_API_CANNOT_MAKE)
    assert done.returncode == 0, done.stderr
    return keeper


def _edited_process(api, team):
    fields, file = {"name": AWKWARD, "team": team, "model": 1}, {"file": bpmn().encode()}
    process = f"processes/{api.post('processes/', data=fields, files=file).json()['id']}/"
    for step, status in (("Saved", 200), ("In conflict", 409)):
        assert api.put(process, json={"base_revision": 1, "xml": bpmn(step)}).status_code == status
    first = api.get("models/1/export/json/").content
    second = api.post("models/", files={"file": ("second.json", first)}).json()["id"]
    api.patch(process, json={"model": second}).raise_for_status()
    return process


def _made(api, address, **body):
    response = api.post(address, json=body)
    assert response.status_code == 201, response.text
    return response.json().get("id")
