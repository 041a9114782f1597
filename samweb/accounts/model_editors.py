"""Letting users edit models without making them admins."""

from django.db import transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Lower

from samweb.accounts import audit
from samweb.accounts.access import require_administering
from samweb.accounts.models import User


def model_editors(reader: User) -> QuerySet[User]:
    """Everyone who may edit models, admins included."""
    require_administering(reader, None)
    return User.objects.filter(Q(is_staff=True) | Q(edits_models=True)).order_by(Lower("username"))


@transaction.atomic
def set_model_editor(actor: User, user: User, allowed: bool) -> None:
    require_administering(actor, None)
    if User.objects.filter(pk=user.pk, edits_models=not allowed).update(edits_models=allowed):
        text = f"Let {user} edit models." if allowed else f"Stopped {user} from editing models."
        audit.record(actor, "role", text)
