from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser

from samweb.accounts import audit
from samweb.accounts.creating import create_user, generate_password
from samweb.accounts.tokens import issue_token
from samweb.migrating import migrate


class Command(BaseCommand):
    help = "Create an account, and print its API token as the last line."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--admin", action="store_true", help="may import models, manage users")
        parser.add_argument("--password", help="default: a generated one, which is printed")

    def handle(self, *_: Any, name: str, admin: bool, password: str | None, **__: Any) -> None:
        if password == "":
            raise CommandError("The password is empty. Leave out --password to get one generated.")
        migrate()
        secret = password or generate_password()
        try:
            user = create_user(name, secret, admin=admin)
        except ValidationError as error:
            raise CommandError(f"Cannot add '{name}': {' '.join(error.messages)}") from error
        added = f"Added the {'admin' if admin else 'user'} {user.username}."
        audit.record(None, "account", added)
        self.stdout.write(added)
        if password is None:
            self.stdout.write(f"Password: {secret}")
        self.stdout.write(f"API token, shown only this once:\n{issue_token(user)}")
