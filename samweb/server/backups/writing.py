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
from django.utils import timezone

from planner.errors import InputError
from samweb.migrating import migration_executor
from samweb.server.backups.manifest import MANIFEST, Manifest, member_for
from samweb.server.backups.tables import Table, tables_after


def write_backup(path: Path) -> int:
    """Returns the number of rows. The file appears whole or not at all."""
    if path.exists() and not _may_replace(path):
        raise InputError("it exists, and only a ZIP file or an empty one is replaced")
    loader = migration_executor().loader
    if not (applied := sorted(loader.applied_migrations)):
        raise InputError("the database is empty; check SAMWEB_DATA_DIR and SAMWEB_DATABASE_URL")
    if unknown := [each for each in applied if each not in loader.graph.nodes]:
        raise InputError(f"the database is from a later samweb, with {'.'.join(unknown[0])}")
    with _replacing(path) as draft, ZipFile(draft, "w", ZIP_DEFLATED) as archive, _one_moment():
        tables = tables_after(applied, loader)
        manifest = Manifest(
            samweb=version("samweb"),
            created=timezone.now().isoformat(timespec="seconds"),
            migrations=applied,
            rows={table.name: _write_table(archive, table) for table in tables},
            last_ids={table.name: table.last_id() for table in tables},
            secret_key=settings.SECRET_KEY if settings.GENERATED_SECRET_KEY else None,
        )
        archive.writestr(MANIFEST, manifest.to_json())
    return sum(manifest.rows.values())


def _may_replace(path: Path) -> bool:
    """A slip of the hand must not cost the database or the secret key."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(2) in (b"PK", b"")


def _write_table(archive: ZipFile, table: Table) -> int:
    count = 0
    with archive.open(member_for(table.name), "w", force_zip64=True) as member:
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
