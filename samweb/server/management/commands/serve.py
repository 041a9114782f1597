import errno
import os
import socket
from contextlib import ExitStack, closing, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from samweb.migrating import migrate
from samweb.server import services
from samweb.server.first_start import create_first_admin, load_example_once
from samweb.server.supervisor import StoppedError, Supervisor

_HOST = "127.0.0.1"


class Command(BaseCommand):
    help = "Run the web server, a worker and the broker, until SIGTERM or Ctrl-C."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 for any")

    def handle(self, *_: Any, port: int, **__: Any) -> None:
        with suppress(StoppedError), Supervisor() as supervisor:
            _take_data_folder(supervisor)
            listener = supervisor.enter_context(_listen(port))
            port = listener.getsockname()[1]
            self._say(f"Starting samweb. Its data is in {settings.DATA_FOLDER.path}")
            self._prepare_database()
            if settings.EMBEDDED_BROKER:
                broker_socket = settings.DATA_FOLDER.broker_socket
                supervisor.start(services.broker(broker_socket))
                supervisor.wait_until(broker_socket.exists)
            supervisor.start(services.worker())
            supervisor.start(services.web_server(listener))
            supervisor.wait_until(lambda: _is_healthy(port))
            self._say(f"samweb is ready at http://{_HOST}:{port}/ (Ctrl-C stops it)")
            supervisor.run()

    def _prepare_database(self) -> None:
        # The connection stays open: SQLite rewrites its log whenever the last one closes.
        migrate()
        load_example_once()
        if admin := create_first_admin():
            name, password = admin
            self._say("Log in as the first admin. The password is shown only this once.")
            self._say(f"  Username: {name}\n  Password: {password}")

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


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CommandError(f"The port must be between 0 and 65535, not {port}.")
    try:
        listener = socket.create_server((_HOST, port))
    except OSError as error:
        taken = error.errno == errno.EADDRINUSE
        cause = "is already in use" if taken else f"is refused ({os.strerror(error.errno or 0)})"
        raise CommandError(f"Port {port} {cause}. Choose another with --port.") from error
    # Uvicorn does not set this on an inherited socket, and each answer would wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _is_healthy(port: int) -> bool:
    with suppress(OSError, HTTPException), closing(HTTPConnection(_HOST, port, timeout=3)) as http:
        http.request("GET", "/healthz")
        return http.getresponse().status == HTTPStatus.OK
    return False
