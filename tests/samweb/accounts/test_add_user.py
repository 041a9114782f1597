import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command

from samweb.accounts.models import ApiToken, AuditEntry, User


def test_add_user_prints_a_token_that_is_stored_hashed(db, client, capsys):
    call_command("add_user", "reviewer")
    lines = capsys.readouterr().out.splitlines()
    headers = {"Authorization": f"Token {lines[-1]}"}
    assert client.get("/api/v1/models/", headers=headers).status_code == 200
    assert lines[-1] not in str(ApiToken.objects.values().get())
    user = authenticate(username="reviewer", password=lines[1].removeprefix("Password: "))
    assert not user.is_staff
    assert AuditEntry.objects.get().text == "Added the user reviewer."


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["editor"], "already exists"), (["a b"], "valid username"), (["a", "--password="], "empty")],
)
def test_add_user_refuses(editor, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("add_user", *arguments)
    assert User.objects.count() == 1
