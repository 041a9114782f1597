"""Bringing the database up to date."""

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor


def migrate() -> None:
    """Safe to call from several commands at once, and quick when there is nothing to do."""
    with settings.DATA_FOLDER.lock("migrate"):
        if not is_up_to_date():
            call_command("migrate", interactive=False, verbosity=0)


def is_up_to_date() -> bool:
    executor = migration_executor()
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def migration_executor() -> MigrationExecutor:
    try:
        return MigrationExecutor(connection)
    except OperationalError as error:
        raise CommandError(
            "The database does not answer. Is it running, and is SAMWEB_DATABASE_URL right?\n"
            f"{error}"
        ) from error
