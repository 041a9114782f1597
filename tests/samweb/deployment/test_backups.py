"""`samweb backup` and `samweb restore`, within and between SQLite and PostgreSQL."""

import json
from zipfile import ZipFile

import pytest

from tests.samweb.live import Live
from tests.samweb.populating import populate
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

# One process for all files, since starting Django takes longer than refusing one.
_RESTORE_EACH = """
from django.core.management import CommandError, call_command

for file in %r:
    try:
        call_command("restore", file)
    except CommandError as error:
        print(" ".join(str(error).split()))
"""

_MAKE_TEAM = """
from django.test import Client

browser = Client(headers={"host": "localhost"})
browser.cookies["sessionid"] = %r
print(browser.post("/api/v1/teams/", {"name": "New"}, "application/json").json()["id"])
"""

_MANIFEST, _TOKENS = "manifest.json", "tables/accounts_apitoken.jsonl"
_REFUSED_CHANGES = {
    "no backup of samweb: it has no": (_MANIFEST, lambda _: None),
    "another program's": (_MANIFEST, lambda _: b'{"manifest_version": 3}'),
    "needs samweb 9.0 or later": (
        _MANIFEST,
        lambda _: b'{"format": "samweb-backup/2", "samweb": "9.0"}',
    ),
    "or later, since it has the migration accounts.0002_new": (
        _MANIFEST,
        lambda data: data.replace(b"0001_initial", b"0002_new", 1),
    ),
    "accounts_apitoken.jsonl: it has 1 rows instead of 2": (
        _TOKENS,
        lambda data: data.splitlines()[0],
    ),
    "no column 'scope'": (_TOKENS, lambda data: data.replace(b"{", b'{"scope": "read", ')),
    "foreign key": (_TOKENS, lambda data: data.replace(b'"user_id": ', b'"user_id": 99')),
}


def succeed(stack, *arguments):
    done = stack.run(*map(str, arguments))
    assert done.returncode == 0, done.stderr
    return done.stdout


def shell(stack, code):
    return succeed(stack, "shell", "-v", "0", "-c", code)


def contents(stack):
    """Read through today's models, with no code of the backup's."""
    return json.loads(shell(stack, _PRINT_EVERYTHING))


def refusal(stack, *arguments):
    done = stack.run(*map(str, arguments))
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    return done.stderr


def repacked(backup, target, member="", change=bytes, folder=""):
    """With one member changed, or left out where the change gives None."""
    with ZipFile(backup) as original, ZipFile(target, "w") as copy:
        for name in original.namelist():
            data = change(original.read(name)) if name == member else original.read(name)
            if data is not None:
                copy.writestr(folder + name, data)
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

    # A login still holds, and the id of a deleted row is not given out again.
    for stack in (moved, back):
        printed = shell(stack, _MAKE_TEAM % source.keeper.session)
        assert int(printed) == source.deleted_team + 1


def test_a_backup_of_an_earlier_schema_is_migrated(tmp_path):
    old, new = (Stack(tmp_path / name) for name in ("old", "new"))
    succeed(old, "migrate", "auth", "0001")
    succeed(old, "backup", tmp_path / "old.zip")
    succeed(new, "restore", tmp_path / "old.zip")
    assert contents(new)["processes_process"] == []


def test_neither_command_overwrites_a_database(source):
    database = source.folder / "data" / "samweb.sqlite3"
    assert "the database is not empty" in refusal(source, "restore", source.backup)
    assert "only a ZIP file" in refusal(source, "backup", database)


def test_a_refused_backup_leaves_the_database_empty(source, tmp_path):
    (tmp_path / "cut.zip").write_bytes(source.backup.read_bytes()[:-100])
    files = {"No such file": tmp_path / "missing.zip", "incomplete": tmp_path / "cut.zip"}
    for number, (cause, change) in enumerate(_REFUSED_CHANGES.items()):
        files[cause] = repacked(source.backup, tmp_path / f"{number}.zip", *change)
    in_a_folder = repacked(source.backup, tmp_path / "whole.zip", folder="backup/")
    target = Stack(tmp_path)
    printed = shell(target, _RESTORE_EACH % [*map(str, files.values())])
    for cause, message in zip(files, printed.splitlines(), strict=True):
        assert cause in message
    succeed(target, "restore", in_a_folder)
    assert contents(target) == source.contents
