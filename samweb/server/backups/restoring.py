"""Filling an empty database from a backup."""

import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.graph import MigrationGraph

from planner.errors import InputError
from samweb.migrating import migrate, migration_executor
from samweb.server.backups.manifest import MANIFEST, Manifest, member_for, too_new
from samweb.server.backups.tables import Table, tables_after

_DAMAGE = (
    DataError,
    EOFError,
    IntegrityError,
    OverflowError,
    RuntimeError,
    TypeError,
    ValidationError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
)


def restore_backup(path: Path) -> Manifest:
    """If the backup is refused, the database stays empty."""
    with settings.DATA_FOLDER.lock("migrate"):
        executor = migration_executor()
        if connection.introspection.table_names():
            raise InputError(
                "the database is not empty; set SAMWEB_DATA_DIR to a new folder, "
                "or SAMWEB_DATABASE_URL to a new database"
            )
        with _opened(path) as folder:
            with _reading(MANIFEST):
                manifest = Manifest.from_json((folder / MANIFEST).read_bytes())
                for app, name in manifest.migrations:
                    if (app, name) not in executor.loader.graph.nodes:
                        raise too_new(manifest.samweb, f"the migration {app}.{name}")
            _load(folder, manifest, executor)
    if settings.GENERATED_SECRET_KEY and manifest.secret_key:
        settings.DATA_FOLDER.keep_secret_key(str(manifest.secret_key))
    migrate()
    return manifest


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.Path]:
    """Where the manifest is. A backup that was unpacked and packed again has gained a folder."""
    try:
        archive = zipfile.ZipFile(path)
    except _DAMAGE as error:
        raise InputError("the file is incomplete, or is no backup of samweb") from error
    with archive:
        top = zipfile.Path(archive)
        folders = [top, *(each for each in top.iterdir() if each.is_dir())]
        if not (found := [each for each in folders if (each / MANIFEST).exists()]):
            raise InputError(f"this is no backup of samweb: it has no {MANIFEST}")
        if len(found) > 1:
            raise InputError("the file holds several backups; pack one alone")
        yield found[0]


def _load(folder: zipfile.Path, manifest: Manifest, executor: MigrationExecutor) -> None:
    # SQLite lets tables be changed inside a transaction only if its checks are off outside.
    with connection.constraint_checks_disabled(), transaction.atomic():
        executor.migrate(_last_among(manifest.migrations, executor.loader.graph))
        if connection.vendor == "postgresql":
            # A migration that adds a foreign key leaves it checked at once.
            connection.cursor().execute("SET CONSTRAINTS ALL DEFERRED")
        tables = tables_after(manifest.migrations, executor.loader)
        with _reading(MANIFEST):
            if {table.name for table in tables} != set(manifest.rows):
                raise ValueError("its tables are not those of its migrations")
        for table in tables:
            _fill(table, folder, manifest)
        with _reading("its tables"):
            connection.check_constraints()


def _last_among(migrations: list[tuple[str, str]], graph: MigrationGraph) -> list[tuple[str, str]]:
    """Django takes a target that another one depends on as a request to go back to it."""
    needed = {parent.key for each in migrations for parent in graph.node_map[each].parents}
    return [each for each in migrations if each not in needed]


def _fill(table: Table, folder: zipfile.Path, manifest: Manifest) -> None:
    member = member_for(table.name)
    with _reading(member):
        if not (folder / member).exists():
            raise ValueError("the file is missing")
        with (folder / member).open(encoding="utf-8-sig") as lines:
            count = table.fill(json.loads(line) for line in lines if line.strip())
        if count != manifest.rows[table.name]:
            raise ValueError(f"it has {count:,} rows instead of {manifest.rows[table.name]:,}")
    with _reading(MANIFEST):
        table.continue_after(manifest.last_ids[table.name])


@contextmanager
def _reading(part: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"the backup is damaged in {part}: {error} is missing") from error
    except _DAMAGE as error:
        raise InputError(f"the backup is damaged in {part}: {error}") from error
