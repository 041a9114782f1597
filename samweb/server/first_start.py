"""What a new installation starts with."""

from collections.abc import Iterator
from itertools import count

from django.core.files.base import ContentFile
from django.db import transaction

from planner import examples
from samweb.accounts.creating import create_user, generate_password
from samweb.accounts.models import User
from samweb.catalog.importing import import_model
from samweb.migrating import migrate
from samweb.processes.documents import read_text
from samweb.processes.examples import add_example
from samweb.processes.models import Example


def prepare_database() -> Iterator[str]:
    """Yields what the operator must be told."""
    migrate()
    load_example_once()
    if admin := _create_first_admin():
        name, password = admin
        yield "Log in as the first admin. The password is shown only this once."
        yield f"  Username: {name}\n  Password: {password}"


@transaction.atomic
def load_example_once() -> None:
    """An example that was deleted does not come back."""
    if not Example.objects.exists():
        model, _ = import_model(None, ContentFile(examples.MODEL.read_bytes(), examples.MODEL.name))
        document = read_text(examples.PROCESS.read_text("utf-8"))
        add_example("Quote to purchase order (example)", model, document)


def _create_first_admin() -> tuple[str, str] | None:
    """The name and generated password of a new admin, unless there is an admin already."""
    if User.objects.filter(is_staff=True).exists():
        return None
    names = (f"admin{number if number > 1 else ''}" for number in count(1))
    name = next(name for name in names if not User.objects.filter(username=name).exists())
    password = generate_password()
    create_user(name, password, admin=True)
    return name, password
