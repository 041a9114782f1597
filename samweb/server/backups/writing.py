"""Making a backup, also while the application runs."""

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction

from planner.errors import InputError
from samweb.migrating import migration_executor
from samweb.server.backups.tables import Table, tables_after

FORMAT = "samweb-backup/1"
MANIFEST = "manifest.json"


def write_backup(path: Path) -> int:
    """Returns the number of rows. The file appears whole or not at all."""
    loader = migration_executor().loader
    if not (applied := sorted(loader.applied_migrations)):
        raise InputError("the database is empty; check SAMWEB_DATA_DIR and SAMWEB_DATABASE_URL")
    if unknown := [each for each in applied if each not in loader.graph.nodes]:
        raise InputError(f"the database is from a later samweb, with {'.'.join(unknown[0])}")
    with _replacing(path) as draft, ZipFile(draft, "w", ZIP_DEFLATED) as archive, _one_moment():
        tables = tables_after(applied, loader)
        rows = sum(_write_table(archive, table) for table in tables)
        manifest = {
            "format": FORMAT,
            "samweb": version("samweb"),
            "migrations": applied,
            "last_ids": {table.name: table.last_id() for table in tables},
            "secret_key": settings.SECRET_KEY if settings.GENERATED_SECRET_KEY else None,
        }
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return rows


def member_for(table: Table) -> str:
    return f"tables/{table.name}.jsonl"


def _write_table(archive: ZipFile, table: Table) -> int:
    count = 0
    with archive.open(member_for(table), "w", force_zip64=True) as member:
        for row in table.rows():
            member.write(json.dumps(row).encode() + b"\n")
            count += 1
    return count


@contextmanager
def _one_moment() -> Iterator[None]:
    """All that is read inside is of one moment, and nobody else has to wait."""
    if connection.vendor == "sqlite":
        connection.transaction_mode = "DEFERRED"  # type: ignore[attr-defined]
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A file that only its owner can read, and that takes the path's place once it is complete."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".samweb-") as folder:
        draft = Path(folder, "backup")
        draft.touch(mode=0o600)
        yield draft
        with draft.open("rb") as written:
            os.fsync(written.fileno())
        draft.replace(path)
