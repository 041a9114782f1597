"""PostgreSQL behind a failover, and what a pooler in transaction mode needs."""

from contextlib import closing

import pytest
from django.db import OperationalError
from django.db.utils import ConnectionHandler

from tests.samweb.inputs import QUOTE_GOAL
from tests.samweb.live import Live
from tests.samweb.test_settings import settings_from
from tests.stack import Stack
from tests.waiting import wait_for


@pytest.fixture
def connect(database, tmp_path, django_db_blocker):
    def connected(timeout="60"):
        given = {"SAMWEB_DATABASE_URL": database.url, "SAMWEB_DATABASE_TIMEOUT": timeout}
        return closing(ConnectionHandler(settings_from(tmp_path, **given)["DATABASES"])["default"])

    with django_db_blocker.unblock():
        yield connected


def ask(connection, sql):
    return connection.cursor().execute(sql).fetchone()[0]


def test_a_silent_transaction_is_given_up_at_both_ends(connect, database):
    with connect(timeout="2") as lost, connect() as other:
        lost.set_autocommit(False)
        ask(lost, "SELECT pg_advisory_xact_lock(1)")
        database.fail_over()
        with pytest.raises(OperationalError, match="no answer for 2 seconds"):
            ask(lost, "SELECT 1")
        wait_for(lambda: ask(other, "SELECT pg_try_advisory_xact_lock(1)"))


def test_a_request_does_not_wait_out_the_limit_on_a_connection_that_was_lost(connect, database):
    with connect(timeout="3600") as connection:
        before = ask(connection, "SELECT pg_backend_pid()")
        database.fail_over()
        connection.close_if_unusable_or_obsolete()
        assert ask(connection, "SELECT pg_backend_pid()") != before


def test_no_cursor_outlives_its_transaction(connect):
    """PgBouncer would send the next fetch to a server that does not have it."""
    with connect() as connection:
        for autocommit, on_the_server in ((True, 0), (False, 1)):
            connection.set_autocommit(autocommit)
            with connection.chunked_cursor() as rows:
                rows.execute("SELECT generate_series(1, 3)")
                assert ask(connection, "SELECT count(*) FROM pg_cursors") == on_the_server
                assert rows.fetchall() == [(1,), (2,), (3,)]


def test_planning_goes_on_after_a_failover_and_over_tls(database, redis, tmp_path):
    addresses = {"SAMWEB_DATABASE_URL": database.url, "SAMWEB_REDIS_URL": redis.url}
    with Stack(tmp_path, **addresses) as stack, Live(stack, stack.add_user("ada")) as api:
        assert api.ask("plans", model=1, goal=QUOTE_GOAL)["steps"] == 8
        database.fail_over()
        assert api.ask("plans", model=1, goal=QUOTE_GOAL, mode="weak")["steps"] == 8
        redis.freeze()
        assert api.post(
            "plans/", json={"model": 1, "goal": QUOTE_GOAL, "mode": "strong"}
        ).is_success
        assert api.health().json() == {"database": True, "broker": False, "worker": False}
