from urllib.parse import urlsplit

import pytest

from tests.authority import Authority
from tests.redis_server import RedisServer
from tests.samweb.services.relay import Relay


@pytest.fixture
def authority(tmp_path):
    return Authority(tmp_path)


@pytest.fixture
def redis(tmp_path, authority):
    """A relay to Valkey. It ends TLS, which the embedded build of Valkey lacks."""
    with (
        RedisServer(tmp_path) as server,
        Relay(urlsplit(server.url).port, authority.server_context) as relay,
    ):
        relay.url = f"rediss://localhost:{relay.port}/3?ssl_ca_certs={authority.file}"
        yield relay


@pytest.fixture
def database(postgres):
    """A relay to a new database."""
    name = postgres.create_database().rpartition("/")[2]
    with Relay(postgres.folder / ".s.PGSQL.5432") as relay:
        relay.url = f"postgresql://samweb@127.0.0.1:{relay.port}/{name}?connect_timeout=60"
        yield relay
