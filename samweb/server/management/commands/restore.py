from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from planner.errors import InputError
from samweb.server.backups.restoring import restore_backup


class Command(BaseCommand):
    help = "Fill an empty database, SQLite or PostgreSQL, from a backup of either."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="what `samweb backup` wrote")

    def handle(self, *_: Any, file: Path, **__: Any) -> None:
        try:
            manifest = restore_backup(file)
        except (InputError, OSError, OperationalError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise CommandError(f"Cannot restore {file}: {cause}") from error
        self.stdout.write(f"Restored {sum(manifest.rows.values()):,} rows as of {manifest.created}")
