import socket
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from samweb import broker
from samweb.server import readiness, services


class Command(BaseCommand):
    help = "Run a worker alone. Each of the two queues needs at least one."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("queue", choices=broker.Queue.values)
        parser.add_argument(
            "--check", action="store_true", help="only ask if one on this host answers"
        )

    def handle(self, *_: Any, queue: str, check: bool, **__: Any) -> None:
        if not check:
            readiness.require_services()
            services.worker(queue).replace_this_process()
        elif not broker.worker_answers(queue, socket.gethostname()):
            raise CommandError(f"No worker of the {queue} queue answers on this host.")
