"""Writers take turns on a database file. Each test opens its own, whatever the others use."""

import fcntl
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.db import IntegrityError, OperationalError
from django.db.utils import ConnectionHandler

from tests.waiting import wait_for


@pytest.fixture
def connect(tmp_path, django_db_blocker):
    def connected(timeout=30, mode="IMMEDIATE"):
        options = {"timeout": timeout, "transaction_mode": mode}
        config = {"ENGINE": "samweb.sqlite", "NAME": tmp_path / "data", "OPTIONS": options}
        return closing(ConnectionHandler({"default": config})["default"])

    with django_db_blocker.unblock():
        with connected() as database:
            database.cursor().execute("CREATE TABLE numbers (number INTEGER UNIQUE)")
        yield connected


@pytest.fixture
def is_free(tmp_path):
    def free():
        with (tmp_path / "data.lock").open("w") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return False
            return True

    return free


def begin(database):
    database.set_autocommit(False, force_begin_transaction_with_broken_autocommit=True)


def insert(database, number):
    database.cursor().execute("INSERT INTO numbers VALUES (%s)", [number])


@pytest.mark.parametrize("end", ["commit", "rollback", "close"])
def test_a_transaction_has_the_turn_until_it_ends(connect, is_free, end):
    with connect() as database:
        begin(database)
        insert(database, 1)
        assert not is_free()
        getattr(database, end)()
        assert is_free()


def test_a_backup_keeps_no_writer_waiting(connect, is_free):
    with connect(mode="DEFERRED") as database:
        begin(database)
        assert is_free()


def test_a_write_that_fails_gives_up_its_turn(connect, is_free):
    with connect() as database:
        insert(database, 1)
        with pytest.raises(IntegrityError):
            insert(database, 1)
        assert is_free()


def test_a_writer_gives_up_after_its_timeout_and_a_reader_never_waits(connect):
    with connect() as holder, connect(timeout=0.01) as other:
        begin(holder)
        with pytest.raises(OperationalError, match="locked"):
            insert(other, 1)
        assert other.cursor().execute("SELECT * FROM numbers").fetchall() == []


def test_the_timeout_also_holds_against_another_process(connect, is_free, tmp_path):
    with (tmp_path / "data.lock").open("w") as held, connect(timeout=0.05) as database:
        fcntl.flock(held, fcntl.LOCK_EX)
        with pytest.raises(OperationalError, match="locked"):
            insert(database, 1)
    with connect() as database:
        insert(database, 1)
    wait_for(is_free)


def test_simultaneous_transactions_lose_nothing(connect):
    def count_on(_):
        with connect() as database:
            begin(database)
            insert(database, len(database.cursor().execute("SELECT * FROM numbers").fetchall()))
            database.commit()

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(count_on, range(40)))
    with connect() as database:
        assert database.cursor().execute("SELECT MAX(number) FROM numbers").fetchone() == (39,)
