"""Creating accounts."""

import secrets

from django.db import transaction

from samweb.accounts.models import User


def generate_password() -> str:
    return secrets.token_hex(10)


def create_user(name: str, password: str, *, admin: bool = False) -> User:
    """Raises `ValidationError` if the name is taken or unfit."""
    user = User(username=name, is_staff=admin, is_superuser=admin)
    user.set_password(password)
    with transaction.atomic():
        user.full_clean()
        user.save()
    return user
