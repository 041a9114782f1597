"""Who may see and do what. Pages and the API ask here and decide nothing themselves.

Every user may read every model.
"""

from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet

from samweb.accounts.models import User

Owned = TypeVar("Owned", bound=Model)


def visible_to(user: User, rows: QuerySet[Owned]) -> QuerySet[Owned]:
    """The processes or jobs that the user may see and change."""
    return rows.filter(owner=user)


def require_model_import(user: User) -> None:
    if not user.is_staff:
        raise PermissionDenied("Only an admin may import a model.")
