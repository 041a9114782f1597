import os
import re
import runpy
from pathlib import Path
from unittest import mock

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command

from samweb import environment
from samweb.data_folder import DataFolder
from tests.stack import Stack


def settings_from(folder, **variables):
    with mock.patch.dict(os.environ, {"SAMWEB_DATA_DIR": str(folder), **variables}, clear=True):
        return runpy.run_path(Path(environment.__file__).with_name("settings.py"))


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


@pytest.mark.parametrize("name", ["SAMWEB_JOB_DAYS", "SAMWEB_INVITATION_DAYS"])
def test_more_days_than_a_date_holds_are_refused(tmp_path, name):
    with pytest.raises(ImproperlyConfigured, match=f"{name} must be at most 36500"):
        settings_from(tmp_path, **{name: "9999999"})


def test_addresses_replace_the_embedded_database_and_broker(monkeypatch, tmp_path):
    monkeypatch.setenv("SAMWEB_DATABASE_URL", "postgresql://sam@database.invalid/plans")
    monkeypatch.setenv("SAMWEB_REDIS_URL", "unix:///run/broker?db=2")
    database = environment.database(DataFolder(tmp_path))
    assert (database["ENGINE"], database["NAME"]) == ("samweb.postgresql", "plans")
    redis = environment.redis_address(DataFolder(tmp_path))
    assert redis.url == "unix:///run/broker?db=2"
    assert redis.celery_url == "redis+socket:///run/broker?virtual_host=2"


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


@pytest.mark.parametrize(
    ("name", "value", "hint"),
    [
        ("SAMWEB_SECRET_KEY", "swordfish", "openssl rand"),
        ("SAMWEB_METRICS_TOKEN", "swordfish", "at least 20"),
        ("SAMWEB_DATABASE_URL", "postgresql://sam:swordfish/1@host.invalid/a", "percent-encode"),
        ("SAMWEB_REDIS_URL", "redis://:swordfish#1@host.invalid", "percent-encode"),
        ("SAMWEB_TRUSTED_PROXIES", "proxy", "such as 10.0.0.0/8"),
        ("SAMWEB_LOG_FORMAT", "xml", "'text' or 'json'"),
        ("SAMWEB_URL", "samweb.example.org", "such as https://"),
    ],
)
def test_a_bad_setting_gets_a_hint_that_quotes_no_secret(tmp_path, name, value, hint):
    with pytest.raises(ImproperlyConfigured, match=f"{name} .*{hint}") as refusal:
        settings_from(tmp_path, **{name: value})
    assert "swordfish" not in str(refusal.value)


def test_a_misspelt_name_gets_the_nearest():
    given = {"SAMWEB_DATABSE_URL": "x", "SAMWEB_MAX_NESTING": "9", "SAMWEB_SERVICE_PORT": "80"}
    with mock.patch.dict(os.environ, given, clear=True):
        assert environment.misspelt() == {"SAMWEB_DATABSE_URL": "SAMWEB_DATABASE_URL"}


def test_every_setting_is_in_the_manual():
    manual = "".join(page.read_text() for page in (environment.CHECKOUT / "docs").glob("*.md"))
    assert environment._known - {"SAMWEB_X"} <= set(re.findall(r"SAMWEB_\w+", manual))


@pytest.mark.parametrize("command", [["serve", "--port", "0"], ["web"]])
def test_a_broker_that_does_not_answer_is_named(tmp_path, command):
    done = Stack(tmp_path, SAMWEB_REDIS_URL=f"unix://{tmp_path}/none").run(*command)
    assert done.returncode == 1
    assert "is SAMWEB_REDIS_URL right?" in done.stderr


def test_forms_may_leave_the_site_only_for_single_sign_on(tmp_path):
    def form_action(**variables):
        policy = settings_from(tmp_path, **variables)["CONTENT_SECURITY_POLICY"]
        return policy["DIRECTIVES"]["form-action"]

    client = {"SAMWEB_OIDC_CLIENT_ID": "a", "SAMWEB_OIDC_CLIENT_SECRET": "b"}
    assert form_action() == ["'self'"]
    assert "https:" in form_action(SAMWEB_OIDC_ISSUER="https://id.example.org/a", **client)
