"""What goes into a reader, and what comes out."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from planner.errors import InputError
from planner.formula import Formula
from planner.limits import DEFAULT_LIMITS, MEGABYTE, Limits, read_at_most
from planner.model import Model


class UnknownFormatError(InputError):
    """A file that holds nothing that any reader knows. In an archive, it is only passed over."""


@dataclass(frozen=True)
class Source:
    """The content of a file, and the name by which messages call it."""

    name: str
    data: bytes = field(repr=False)

    @classmethod
    def from_path(cls, path: str | os.PathLike[str], limits: Limits = DEFAULT_LIMITS) -> "Source":
        name = os.fspath(path)
        try:
            with Path(path).open("rb") as file:
                source = cls(name, read_at_most(file, limits.model_bytes + 1))
        except FileNotFoundError:
            raise InputError("there is no such file", name) from None
        except OSError as error:
            raise InputError(f"the file cannot be read ({error.strerror})", name) from None
        check_size(source, limits)
        return source


@dataclass(frozen=True)
class Proposal:
    """A reading of a workflow that goes beyond what its file declares."""

    id: str
    subject: str
    """The business object, in words."""
    text: str
    applied: bool


@dataclass(frozen=True)
class Imported:
    model: Model
    goal: tuple[Formula, ...] | None = None
    """The conditions of a PDDL problem's goal, or None where the input has no goal."""
    warnings: tuple[str, ...] = ()
    proposals: tuple[Proposal, ...] = ()


def check_size(source: Source, limits: Limits) -> None:
    if len(source.data) > limits.model_bytes:
        size = size_words(limits.model_bytes)
        raise InputError(f"the file is larger than the size limit of {size}", source.name)


def size_words(size: int) -> str:
    return f"{size:,} bytes" if size % MEGABYTE else f"{size // MEGABYTE} MB"
