"""What users stored with each release opens, whole, in this one."""

import json
from importlib.metadata import version
from types import SimpleNamespace

import pytest

from tests.samweb.live import Live
from tests.samweb.releases.record import FOLDER, PASSWORD, SETTINGS, answer
from tests.stack import Stack

RELEASES = sorted(each.name for each in FOLDER.iterdir())


def like(now, then):
    """`now` without the keys that were added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: like(value, then[key]) for key, value in now.items() if key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [*map(like, now, then)]
    return now


def test_this_release_has_its_fixture():
    assert version("samweb") in RELEASES, "run python -m tests.samweb.releases.record"


@pytest.mark.parametrize("release", RELEASES)
def test_stored_data_opens_whole(release, tmp_path):
    """Restoring builds that release's tables, fills them, and migrates them as an upgrade does."""
    recorded = SimpleNamespace(**json.loads((FOLDER / release / "expected.json").read_text()))
    stack = Stack(tmp_path, **SETTINGS)
    restored = stack.run("restore", str(FOLDER / release / "backup.zip"))
    assert restored.returncode == 0, restored.stderr
    password_works = f"print(User.objects.get(username='keeper').check_password({PASSWORD!r}))"
    assert stack.run("shell", "-v", "0", "-c", password_works).stdout == "True\n"
    with stack, Live(stack, recorded) as api:
        for address, then in recorded.answers.items():
            assert like(answer(api, address), then) == then, address
        process = recorded.answers["processes/"]["results"][-1]
        address = f"processes/{process['id']}/"
        edit = {"base_revision": process["revision"], "xml": answer(api, address)["xml"] + "\n"}
        assert api.put(address, json=edit).json()["revision"] == process["revision"] + 1
        assert api.ask("plans", model=1, goal=["CQ.archiving:archived"])["bpmn"]
