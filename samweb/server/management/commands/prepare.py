from typing import Any

from django.core.management import BaseCommand

from samweb.server.first_start import prepare_database


class Command(BaseCommand):
    help = "Migrate the database. A new one gets the example and a first admin."
    requires_system_checks = []

    def handle(self, *_: Any, **__: Any) -> None:
        for line in prepare_database():
            self.stdout.write(line)
