"""The audit trail: who imported, granted or decided what, and when."""

from django.db.models import QuerySet

from samweb.accounts.access import require_administering
from samweb.accounts.models import AuditEntry, Team, User


def record(actor: User | None, kind: str, text: str, team: Team | None = None) -> None:
    """Call it in the transaction that makes the change. Admins read it, and the team's owners.

    `kind` is one word, such as "import", "role" or "decision". `text` is a sentence that leaves
    out the actor, who is `None` when the server acts by itself.
    """
    AuditEntry.objects.create(
        actor=actor.username if actor else "",
        kind=kind,
        text=text,
        team=team,
        team_name=team.name if team else "",
    )


def trail(reader: User, team: Team | None) -> QuerySet[AuditEntry]:
    """A team's entries, or without a team all of them, the newest first."""
    require_administering(reader, team)
    return AuditEntry.objects.filter(team=team) if team else AuditEntry.objects.all()
