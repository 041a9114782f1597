"""Finding a user by a name that someone typed."""

import re
from collections.abc import Iterable

from planner.errors import InputError
from samweb.accounts.models import User


def named(name: str, people: Iterable[User]) -> User | None:
    """Letter case matters only where it tells two people apart."""
    name = User.normalize_username(name)
    alike = [user for user in people if user.username.casefold() == name.casefold()]
    found = [user for user in alike if user.username == name] or alike
    return found[0] if len(found) == 1 else None


def user_named(name: str) -> User:
    """Among all active users. Raises `InputError` if there is none."""
    # A database may know only the cases of ASCII, so any other character matches anything there.
    pattern = re.sub("[^A-Za-z0-9]", ".", User.normalize_username(name))
    user = named(name, User.objects.filter(is_active=True, username__iregex=f"^{pattern}$"))
    if user is None:
        raise InputError(f"There is no user named “{name}”.")
    return user
