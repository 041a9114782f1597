"""Who can be mentioned in a process, or asked to review it."""

import re
from collections.abc import Iterator

from samweb.accounts.access import Ability
from samweb.accounts.models import User
from samweb.accounts.names import named
from samweb.processes.models import Process

# The characters of user names. An @ inside a word, as in an e-mail address, mentions nobody.
_MENTION = re.compile(r"(?<![\w@])@([\w.@+-]+)")


def people_who_may(ability: Ability, process: Process) -> list[User]:
    users = User.objects.filter(is_active=True)
    if process.team_id is None:
        return list(users.filter(pk=process.owner_id or 0))
    users = users.filter(memberships__team=process.team_id, memberships__role__in=ability.roles)
    return sorted(users, key=lambda user: user.username.casefold())


def mentions(text: str, process: Process) -> Iterator[tuple[User, tuple[int, int]]]:
    """Each with its place in the text. A name of someone who may not see the process is none."""
    people = people_who_may(Ability.VIEW, process)
    for match in _MENTION.finditer(text):
        # A name may end with a full stop, but more often a sentence does.
        for name in (match[1], match[1].rstrip(".@+-")):
            if user := named(name, people):
                yield user, (match.start(), match.start(1) + len(name))
                break
