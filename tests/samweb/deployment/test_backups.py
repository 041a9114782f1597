"""`samweb backup` and `samweb restore`, within and between SQLite and PostgreSQL."""

import json
from zipfile import ZipFile

import httpx
import pytest

from tests.samweb.live import Live
from tests.samweb.populating import AWKWARD, populate
from tests.stack import Stack

_PRINT_EVERYTHING = """
import json
from django.apps import apps
from django.db import connection

models = apps.get_models(include_auto_created=True)
tables = {each._meta.db_table: list(each._base_manager.order_by("pk").values()) for each in models}
assert {*tables, "django_migrations"} == set(connection.introspection.table_names())
print(json.dumps(tables, default=repr))
"""


def contents(stack):
    """Read through today's models, with no code of the backup's."""
    done = stack.run("shell", "-v", "0", "-c", _PRINT_EVERYTHING)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def succeed(stack, *arguments):
    done = stack.run(*map(str, arguments))
    assert done.returncode == 0, done.stderr


def changed(backup, target, change):
    with ZipFile(backup) as original, ZipFile(target, "w") as copy:
        for name in original.namelist():
            copy.writestr(name, change(name, original.read(name)))
    return target


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """On SQLite. The backup is made while it serves."""
    with Stack(tmp_path_factory.mktemp("source"), embedded=True) as stack:
        stack.keeper, stack.backup = populate(stack), stack.folder / "backup.zip"
        with Live(stack, stack.keeper) as api:
            stack.deleted_team = api.post("teams/", json={"name": "Gone"}).json()["id"]
            assert api.delete(f"teams/{stack.deleted_team}/").status_code == 204
        succeed(stack, "backup", stack.backup)
    stack.contents = contents(stack)
    return stack


def test_these_tests_cover_every_table(source):
    empty = [name for name, rows in source.contents.items() if not rows]
    assert empty == [], "add a row in tests/samweb/populating.py"


def test_only_its_owner_can_read_a_backup(source):
    assert source.backup.stat().st_mode & 0o077 == 0


def test_everything_moves_to_postgresql_and_back(source, postgres, tmp_path):
    moved = Stack(tmp_path / "moved", SAMWEB_DATABASE_URL=postgres.create_database())
    back = Stack(tmp_path / "back", embedded=True)
    succeed(moved, "restore", source.backup)
    assert contents(moved) == source.contents
    succeed(moved, "backup", tmp_path / "again.zip")
    succeed(back, "restore", tmp_path / "again.zip")
    assert contents(back) == source.contents

    new_team = "print(Team.objects.create(name='New').pk)"
    assert int(back.run("shell", "-v", "0", "-c", new_team).stdout) == source.deleted_team + 1
    with moved, Live(moved, source.keeper) as api:
        assert api.post("teams/", json={"name": "New"}).json()["id"] == source.deleted_team + 1
        login = {"Cookie": f"sessionid={source.keeper.session}"}
        team = httpx.get(f"{moved.url}/api/v1/teams/1/", headers=login, trust_env=False)
        assert team.json()["name"] == AWKWARD


def test_a_backup_of_an_earlier_schema_is_migrated(tmp_path):
    old, new = (Stack(tmp_path / name) for name in ("old", "new"))
    succeed(old, "migrate", "auth", "0001")
    succeed(old, "backup", tmp_path / "old.zip")
    succeed(new, "restore", tmp_path / "old.zip")
    assert contents(new)["processes_process"] == []


def test_a_database_with_data_is_never_overwritten(source):
    done = source.run("restore", str(source.backup))
    assert done.returncode == 1
    assert "the database is not empty" in done.stderr


def test_a_refused_backup_leaves_the_database_empty(source, tmp_path):
    def without_users(name, data):
        return b"" if name == "tables/accounts_user.jsonl" else data

    def later(name, data):
        return data.replace(b"0001_initial", b"0001_unheard_of")

    (tmp_path / "cut.zip").write_bytes(source.backup.read_bytes()[:-100])
    refusals = {
        tmp_path / "missing.zip": "No such file",
        tmp_path / "cut.zip": "damaged",
        changed(source.backup, tmp_path / "later.zip", later): "or later",
        changed(source.backup, tmp_path / "gap.zip", without_users): "foreign key",
    }
    target = Stack(tmp_path)
    for file, cause in refusals.items():
        done = target.run("restore", str(file))
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
        assert cause in done.stderr
    succeed(target, "restore", source.backup)
    assert contents(target) == source.contents
