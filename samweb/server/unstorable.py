"""Values that no database can hold, which must not reach a query."""

from typing import Any

from django.core.exceptions import BadRequest, EmptyResultSet
from django.db.models import BigIntegerField, Field, ForeignObject, IntegerField
from django.db.models.fields.related_lookups import RelatedExact, RelatedIn
from django.db.models.lookups import In
from django.http import HttpRequest, HttpResponse

from samweb.logs import View


def refuse_nul(answer: View) -> View:
    """Middleware. PostgreSQL refuses text that holds a NUL, and forms check only their fields."""

    def checked(request: HttpRequest) -> HttpResponse:
        if "\0" in request.path:
            raise BadRequest("The address holds a NUL.")
        return answer(request)

    return checked


def let_huge_keys_match_nothing() -> None:
    """Django does so for `pk=`, but hands other lookups to SQLite, which raises an error."""
    lookups: list[tuple[type[Field[Any, Any]], Any]] = [
        (ForeignObject, _RelatedExact),
        (ForeignObject, _RelatedIn),
        (IntegerField, _In),
    ]
    for field, lookup in lookups:
        field.register_lookup(lookup)


def _is_huge(value: object) -> bool:
    return isinstance(value, int) and abs(value) > BigIntegerField.MAX_BIGINT


class _RelatedExact(RelatedExact):
    def process_rhs(self, compiler: Any, connection: Any) -> Any:
        if _is_huge(self.rhs):
            raise EmptyResultSet
        return super().process_rhs(compiler, connection)


class _In(In):
    def get_prep_lookup(self) -> Any:
        values = super().get_prep_lookup()
        if isinstance(values, list):
            return [each for each in values if not _is_huge(each)]
        return values


class _RelatedIn(RelatedIn, _In):
    pass
