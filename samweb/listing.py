"""Long lists, searched by `?q=` and cut into pages."""

import re
from typing import Any, TypeVar

from django.core.paginator import Paginator
from django.db.models import Model, QuerySet
from django.http import HttpRequest

Row = TypeVar("Row", bound=Model)

_PAGE_SIZE = 50
_LONGEST_QUERY = 200


def search(request: HttpRequest, rows: QuerySet[Row], field: str) -> QuerySet[Row]:
    """The rows whose field holds every word of the request's query."""
    for word in _query(request).split():
        rows = rows.filter(**{f"{field}__iregex": "".join(map(_in_either_case, word))})
    return rows


def page_context(request: HttpRequest, rows: QuerySet[Row], field: str) -> dict[str, Any]:
    pages = Paginator(search(request, rows, field), _PAGE_SIZE)
    return {"page_obj": pages.get_page(request.GET.get("page")), "q": _query(request)}


def _in_either_case(letter: str) -> str:
    """SQLite's `icontains`, and PostgreSQL in the C locale, know only the cases of ASCII."""
    spellings = sorted({letter, letter.lower(), letter.upper()})
    return f"(?:{'|'.join(map(re.escape, spellings))})"


def _query(request: HttpRequest) -> str:
    # PostgreSQL refuses text that holds a NUL.
    return request.GET.get("q", "").replace("\0", "").strip()[:_LONGEST_QUERY]
