"""Several people at once for a running stack, each logged in already."""

import json
from dataclasses import dataclass

_SCRIPT = """
import json
from django.test import Client
from samweb.accounts.models import User
from samweb.accounts.tokens import issue_token

for name in {names!r}:
    user = User.objects.create_user(name, name + "@example.org", is_staff=name in {admins!r})
    client = Client()
    client.force_login(user)
    print(json.dumps([name, issue_token(user), client.session.session_key]))
"""


@dataclass(frozen=True)
class Person:
    name: str
    token: str
    session: str


def add_people(stack, *names, admins=()):
    """Quicker than `add_user` for each, which starts a process and hashes a password."""
    done = stack.run("shell", "-v", "0", "-c", _SCRIPT.format(names=names, admins=admins))
    assert done.returncode == 0, done.stderr
    return [Person(*json.loads(line)) for line in done.stdout.splitlines()]
