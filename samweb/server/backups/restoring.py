"""Filling an empty database from a backup."""

import json
import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.graph import MigrationGraph

from planner.errors import InputError
from samweb.migrating import migrate, migration_executor
from samweb.server.backups.tables import Table, tables_after
from samweb.server.backups.writing import FORMAT, MANIFEST, member_for

_DAMAGE = (
    BadZipFile,
    EOFError,
    IntegrityError,
    KeyError,
    RuntimeError,
    TypeError,
    ValidationError,
    ValueError,
    zlib.error,
)


def restore_backup(path: Path) -> None:
    """If the backup is refused, the database stays empty."""
    with settings.DATA_FOLDER.lock("migrate"):
        executor = migration_executor()
        if connection.introspection.table_names():
            raise InputError(
                "the database is not empty; set SAMWEB_DATA_DIR to a new folder, "
                "or SAMWEB_DATABASE_URL to a new database"
            )
        try:
            with ZipFile(path) as archive:
                manifest = json.loads(archive.read(MANIFEST))
                _load(archive, manifest, executor)
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(f"the file is damaged, or is no backup of samweb: {error}") from error
    if settings.GENERATED_SECRET_KEY and manifest.get("secret_key"):
        settings.DATA_FOLDER.keep_secret_key(str(manifest["secret_key"]))
    migrate()


def _load(archive: ZipFile, manifest: dict[str, Any], executor: MigrationExecutor) -> None:
    migrations = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] != FORMAT or not set(migrations) <= executor.loader.graph.nodes.keys():
        raise InputError(f"the backup needs samweb {manifest['samweb']} or later")
    # SQLite lets tables be changed inside a transaction only if its checks are off outside.
    with connection.constraint_checks_disabled(), transaction.atomic():
        executor.migrate(_last_among(migrations, executor.loader.graph))
        if connection.vendor == "postgresql":
            # A migration that adds a foreign key leaves it checked at once.
            connection.cursor().execute("SET CONSTRAINTS ALL DEFERRED")
        for table in tables_after(migrations, executor.loader):
            _fill(table, archive)
            table.continue_after(manifest["last_ids"][table.name])
        connection.check_constraints()


def _last_among(migrations: list[tuple[str, str]], graph: MigrationGraph) -> list[tuple[str, str]]:
    """Django takes a target that another one depends on as a request to go back to it."""
    needed = {parent.key for each in migrations for parent in graph.node_map[each].parents}
    return [each for each in migrations if each not in needed]


def _fill(table: Table, archive: ZipFile) -> None:
    with archive.open(member_for(table)) as lines:
        try:
            table.fill(map(json.loads, lines))
        except DataError as error:
            raise InputError(f"the database refuses a row of {table.name}: {error}") from error
