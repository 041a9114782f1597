from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from planner.errors import InputError
from samweb.server.backups.writing import write_backup


class Command(BaseCommand):
    help = "Write all data to a file, also while samweb runs."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a ZIP file; an earlier one is replaced")

    def handle(self, *_: Any, file: Path, **__: Any) -> None:
        try:
            rows = write_backup(file)
        except (InputError, OSError, OperationalError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise CommandError(f"Cannot back up to {file}: {cause}") from error
        self.stdout.write(f"Wrote {rows:,} rows to {file}")
