"""An SMTP server on loopback that keeps what it receives."""

import email
import email.policy
import socket

from aiosmtpd.controller import Controller


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Mailbox:
    """Receives inside a `with` block."""

    def __init__(self):
        self.messages = []
        self.port = free_port()
        self._server = Controller(
            self, "127.0.0.1", self.port, ready_timeout=30, server_hostname="localhost"
        )

    def __enter__(self):
        self._server.start()
        return self

    def __exit__(self, *_):
        self._server.stop()

    def to(self, address):
        return [message for recipients, message in self.messages if address in recipients]

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.messages.append((envelope.rcpt_tos, message))
        return "250 OK"
