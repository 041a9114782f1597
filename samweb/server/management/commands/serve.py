from contextlib import ExitStack, suppress
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from samweb.broker import Queue
from samweb.server import readiness, services
from samweb.server.first_start import prepare_database
from samweb.server.supervisor import StoppedError, Supervisor

_HOST = "127.0.0.1"


class Command(BaseCommand):
    help = "Run the web server, the workers and the broker, until SIGTERM or Ctrl-C."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 for any")

    def handle(self, *_: Any, port: int, **__: Any) -> None:
        with suppress(StoppedError), Supervisor() as supervisor:
            _take_data_folder(supervisor)
            listener = supervisor.enter_context(services.listen(_HOST, port))
            port = listener.getsockname()[1]
            self._say(f"Starting samweb. Its data is in {settings.DATA_FOLDER.path}")
            readiness.warn_of_misspelt_settings()
            # The connection stays open: SQLite rewrites its log whenever the last one closes.
            for line in prepare_database():
                self._say(line)
            if settings.EMBEDDED_BROKER:
                broker_socket = settings.DATA_FOLDER.broker_socket
                supervisor.start(services.broker(broker_socket))
                supervisor.wait_until(broker_socket.exists)
            else:
                readiness.require_broker()
            for queue in Queue.values:
                supervisor.start(services.worker(queue))
            supervisor.start(services.web_server(listener))
            supervisor.wait_until(lambda: readiness.status_at(_HOST, port, "/healthz") == 200)
            self._say(f"samweb is ready at http://{_HOST}:{port}/ (Ctrl-C stops it)")
            supervisor.run()

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


def _take_data_folder(stack: ExitStack) -> None:
    try:
        stack.enter_context(settings.DATA_FOLDER.lock("serve", wait=False))
    except BlockingIOError as error:
        raise CommandError(
            f"The data folder {settings.DATA_FOLDER.path} is in use by another `samweb serve`. "
            "Stop that one, or set SAMWEB_DATA_DIR to another folder."
        ) from error
