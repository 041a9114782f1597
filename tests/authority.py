"""A private certificate authority, and a server's certificate from it for `localhost`."""

import ssl
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

PEM = serialization.Encoding.PEM


class Authority:
    """Clients trust `file`, and a server uses `server_context`."""

    def __init__(self, folder):
        self._key, key = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))
        signs_certificates = x509.KeyUsage(*[False] * 5, True, *[False] * 3)
        self.file, own = folder / "authority.pem", folder / "server.pem"
        self.file.write_bytes(
            self._sign("Authority", self._key, x509.BasicConstraints(True, 0), signs_certificates)
        )
        own.write_bytes(
            self._sign("Server", key, x509.SubjectAlternativeName([x509.DNSName("localhost")]))
            + key.private_bytes(
                PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
            )
        )
        self.server_context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.server_context.load_cert_chain(own)

    def _sign(self, name, key, *extensions):
        now, day = datetime.now(UTC), timedelta(days=1)
        issuer, subject = (x509.Name.from_rfc4514_string(f"CN={n}") for n in ("Authority", name))
        draft = x509.CertificateBuilder(
            issuer, subject, key.public_key(), x509.random_serial_number(), now - day, now + day
        )
        for extension in extensions:
            draft = draft.add_extension(extension, critical=True)
        for identifier in (
            x509.SubjectKeyIdentifier.from_public_key(key.public_key()),
            x509.AuthorityKeyIdentifier.from_issuer_public_key(self._key.public_key()),
        ):
            draft = draft.add_extension(identifier, critical=False)
        return draft.sign(self._key, hashes.SHA256()).public_bytes(PEM)
