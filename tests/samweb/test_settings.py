import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command

from samweb import environment
from samweb.data_folder import DataFolder
from tests.stack import Stack


def test_a_bad_setting_is_named_without_a_traceback(tmp_path):
    done = Stack(tmp_path, SAMWEB_MAX_NESTING="deep").run("serve")
    assert done.returncode == 1
    assert done.stderr == "samweb: SAMWEB_MAX_NESTING must be a whole number above 0, not 'deep'\n"


@pytest.mark.parametrize("read", [environment.count, environment.seconds])
@pytest.mark.parametrize("text", ["0", "-1", "nan", "inf", "soon"])
def test_a_number_must_be_above_zero(monkeypatch, read, text):
    monkeypatch.setenv("SAMWEB_X", text)
    with pytest.raises(ImproperlyConfigured, match=f"SAMWEB_X .* not '{text}'"):
        read("SAMWEB_X", 1)


def test_addresses_replace_the_embedded_database_and_broker(monkeypatch, tmp_path):
    monkeypatch.setenv("SAMWEB_DATABASE_URL", "postgresql://sam@database.invalid/plans")
    monkeypatch.setenv("SAMWEB_REDIS_URL", "unix:///run/broker?db=2")
    database = environment.database(DataFolder(tmp_path))
    assert (database["ENGINE"], database["NAME"]) == ("django.db.backends.postgresql", "plans")
    assert (
        environment.broker_url(DataFolder(tmp_path)) == "redis+socket:///run/broker?virtual_host=2"
    )


def test_a_database_may_be_on_a_unix_socket(monkeypatch, tmp_path):
    monkeypatch.setenv("SAMWEB_DATABASE_URL", "postgresql://sam@%2Frun%2FPostgres/plans")
    assert environment.database(DataFolder(tmp_path))["HOST"] == "/run/Postgres"


def test_each_installation_keeps_a_secret_key_of_its_own(tmp_path_factory):
    one, other = (DataFolder(tmp_path_factory.mktemp("data")) for _ in range(2))
    assert one.secret_key() == one.secret_key() != other.secret_key()
    assert (one.path / "secret-key").stat().st_mode & 0o077 == 0


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes detected" in capsys.readouterr().out
