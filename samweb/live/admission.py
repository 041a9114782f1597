"""Whether a connection may watch a process."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import get_user
from django.http import HttpRequest

from samweb.accounts.access import Ability, may, role_of
from samweb.accounts.models import User
from samweb.processes.models import Process


@dataclass(frozen=True)
class Admission:
    user: User
    state: dict[str, Any]


def admit(session_key: str, process_id: int) -> Admission | None:
    """All is read anew, because a connection outlives logins and memberships."""
    request = HttpRequest()
    request.session = import_module(settings.SESSION_ENGINE).SessionStore(session_key)
    user = get_user(request)
    process = Process.objects.filter(pk=process_id).first()
    if not (isinstance(user, User) and process and may(user, Ability.VIEW, process)):
        return None
    state = {
        "revision": process.revision,
        "name": process.name,
        "model": process.model_id,
        "status": process.status,
        "archived": process.archived,
        "role": role_of(user, process),
    }
    return Admission(user, state)


def is_same_origin(headers: dict[bytes, bytes]) -> bool:
    """Browsers send cookies along from any page, even from another port of the same host."""
    origin, host = (headers.get(name, b"").decode("latin-1") for name in (b"origin", b"host"))
    try:
        return origin in settings.CSRF_TRUSTED_ORIGINS or urlsplit(origin).netloc == host != ""
    except ValueError:
        return False
