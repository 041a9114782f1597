"""Records what this release stores, for later releases to open.

python -m tests.samweb.releases.record
"""

import json
import tempfile
from importlib.metadata import version
from pathlib import Path

from planner import examples
from tests.samweb.live import Live
from tests.samweb.populating import populate
from tests.stack import Stack

FOLDER = Path(__file__).parents[2] / "data" / "releases"
PASSWORD = "only for the release fixture"
SETTINGS = {"SAMWEB_SECRET_KEY": "not secret: only for the release fixture. " * 2}

_SET_PASSWORD = f"""
user = User.objects.get(username="keeper")
user.set_password({PASSWORD!r})
user.save()
"""


def answer(api, address):
    response = api.get(address).raise_for_status()
    return response.json() if "json" in response.headers["content-type"] else response.text


def addresses(api):
    """Those whose answers show stored data, and do not change with time."""
    yield from ("models/", "models/1/rules/", "models/1/export/json/", "processes/", "inbox/")
    yield from ("teams/", "teams/1/", "teams/1/members/", "reviews/1/")
    for process in answer(api, "processes/")["results"]:
        base = f"processes/{process['id']}/"
        yield from (
            base + each for each in ("", "revisions/", "reviews/", "threads/", "submissions/")
        )
        yield from (f"{base}revisions/{number + 1}/" for number in range(process["revision"]))
        if process["team"]:
            yield f"{base}original/"


def add_history(api):
    """Enough revisions for a chain of deltas, and a composed process."""
    xml = examples.PROCESS.read_text(encoding="utf-8")
    process = api.post("processes/", json={"name": "History", "model": 1, "xml": xml}).json()["id"]
    for base in range(1, 6):
        edit = {"base_revision": base, "xml": xml.replace("Part ordered", f"Ordered {base}")}
        api.put(f"processes/{process}/", json=edit).raise_for_status()
    composed = api.ask("plans", model=1, goal=["PO.status:ordered"])["bpmn"]
    api.post(
        "processes/", json={"name": "Composed", "model": 1, "xml": composed}
    ).raise_for_status()


def record(stack, folder):
    keeper = populate(stack)
    with Live(stack, keeper) as api:
        add_history(api)
        answers = {address: answer(api, address) for address in addresses(api)}
    folder.mkdir(parents=True)
    for command in (["shell", "-c", _SET_PASSWORD], ["backup", str(folder / "backup.zip")]):
        stack.run(*command).check_returncode()
    recorded = {"name": keeper.name, "token": keeper.token, "answers": answers}
    (folder / "expected.json").write_text(json.dumps(recorded, indent=1) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Stack(scratch, **SETTINGS) as running:
        record(running, FOLDER / version("samweb"))
