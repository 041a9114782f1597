"""Refusing input that is too large."""

from planner.errors import InputError
from planner.formats.source import size_words


def too_large(what: str, limit: int) -> InputError:
    return InputError(f"{what} is larger than the limit of {size_words(limit)}")
