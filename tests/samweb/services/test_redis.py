"""Celery and redis-py, each set up from the same `SAMWEB_REDIS_URL`."""

import pytest
from celery import Celery
from django.core.exceptions import ImproperlyConfigured
from kombu.exceptions import OperationalError
from redis import Redis, RedisError
from redis.connection import parse_url

from samweb import broker
from samweb.planning import jobs
from tests.samweb.test_settings import settings_from


@pytest.fixture
def clients(tmp_path):
    def configured(url, timeout="60"):
        settings = settings_from(tmp_path, SAMWEB_REDIS_URL=url, SAMWEB_REDIS_TIMEOUT=timeout)
        celery = Celery(set_as_current=False, fixups=[])
        celery.config_from_object(settings, namespace="CELERY")
        return celery, settings["REDIS_URL"]

    return configured


@pytest.mark.parametrize(
    "address",
    [
        "localhost:{port}/3?ssl_ca_certs={authority}",
        "localhost:{port}?db=3&ssl_ca_certs={authority}&ssl_cert_reqs=CERT_REQUIRED",
        "127.0.0.1:{port}/3?ssl_ca_certs={authority}&ssl_check_hostname=no",
        "127.0.0.1:{port}/3?ssl_cert_reqs=none",
    ],
)
def test_both_clients_reach_the_same_database(clients, redis, authority, address):
    celery, url = clients("rediss://" + address.format(port=redis.port, authority=authority.file))
    celery.send_task("anything", queue="quick")
    assert (Redis.from_url(url).llen("quick"), parse_url(url)["db"]) == (1, 3)


@pytest.mark.parametrize(
    "address", ["localhost:{port}", "127.0.0.1:{port}?ssl_ca_certs={authority}"]
)
def test_neither_client_trusts_a_strange_authority_or_name(clients, redis, authority, address):
    celery, url = clients("rediss://" + address.format(port=redis.port, authority=authority.file))
    with pytest.raises(OperationalError, match="CERTIFICATE_VERIFY_FAILED"):
        celery.send_task("anything")
    with pytest.raises(RedisError, match="CERTIFICATE_VERIFY_FAILED"):
        Redis.from_url(url).ping()


@pytest.mark.parametrize(
    "address", ["sam:a;b%2F+@localhost:{}?", "localhost:{}?username=sam&password=a;b/%2B&"]
)
def test_both_clients_log_in_alike(clients, redis, authority, address):
    admin = Redis.from_url(redis.url)
    admin.execute_command("ACL SETUSER sam on >a;b/+ ~* &* +@all")
    admin.execute_command("ACL SETUSER default off")
    celery, url = clients(f"rediss://{address.format(redis.port)}ssl_ca_certs={authority.file}")
    celery.send_task("anything", queue="quick")
    assert Redis.from_url(url).llen("quick") == 1


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("redis://host.invalid?socket_timeout=9", "'socket_timeout', but redis:// takes only db"),
        ("redis://host.invalid?ssl_cert_reqs=required", "'ssl_cert_reqs', but redis:// takes only"),
        ("redis://host.invalid/samweb", "by a number"),
        ("rediss://host.invalid?ssl_cert_reqs=yes", "required, optional, none"),
        ("rediss://host.invalid?ssl_check_hostname=maybe", "true, false"),
        ("rediss://host.invalid?ssl_ca_certs=/no/such/file", "ssl_ca_certs that does not exist"),
    ],
)
def test_an_option_that_would_not_work_is_refused(clients, url, cause):
    with pytest.raises(ImproperlyConfigured, match=cause):
        clients(url)


def test_a_frozen_broker_is_waited_for_only_once(clients, redis, settings, monkeypatch, caplog):
    celery, settings.REDIS_URL = clients(redis.url, timeout="1")
    settings.REDIS_TIMEOUT = 1
    monkeypatch.setattr(jobs, "app", celery)
    monkeypatch.setattr(broker, "client", broker.client.__wrapped__)
    redis.freeze()
    jobs.call_worker("quick")
    assert "A job waits until the broker is back" in caplog.text
    assert not broker.answers()
    assert redis.accepted <= 2
