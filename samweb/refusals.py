"""Telling the user, on the next page, why what they sent from a dialog was not done."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest

from planner.errors import InputError


@contextmanager
def refusal_shown(request: HttpRequest, consequence: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        messages.error(request, f"{consequence} {error}")


def cleaned(form: BaseForm) -> dict[str, Any]:
    """The form's values. Raises `InputError` if it has faults."""
    if not form.is_valid():
        faults = (f"{field.label}: {error}" for field in form for error in field.errors)
        raise InputError(" ".join(faults))
    return form.cleaned_data
