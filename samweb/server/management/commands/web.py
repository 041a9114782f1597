from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from samweb.server import readiness, services


class Command(BaseCommand):
    help = "Run the web server alone."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default 127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="default 8000")
        parser.add_argument("--check", action="store_true", help="only ask if it answers there")

    def handle(self, *_: Any, host: str, port: int, check: bool, **__: Any) -> None:
        if not check:
            readiness.require_services()
            listener = services.listen(host, port)
            services.web_server(listener).replace_this_process()
        # Not /healthz: a web server is not to blame for a missing worker.
        elif readiness.status_at(host, port, "/") not in range(200, 400):
            raise CommandError(f"No web server answers on port {port}.")
