"""How large an input may be."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import BinaryIO

from planner.errors import InputError

MEGABYTE = 1024 * 1024


@dataclass(frozen=True, kw_only=True)
class Limits:
    model_bytes: int = 50 * MEGABYTE
    unpacked_bytes: int = 200 * MEGABYTE
    bpmn_bytes: int = 10 * MEGABYTE
    nesting: int = 200
    actions: int = 200_000
    outcomes: int = 4096

    @classmethod
    def from_environment(cls, environment: Mapping[str, str]) -> "Limits":
        """The defaults, overridden by variables such as `SAMWEB_MAX_NESTING`."""
        given = {}
        for limit in fields(cls):
            name = f"SAMWEB_MAX_{limit.name.upper()}"
            if text := environment.get(name, "").strip():
                if not text.isdecimal() or int(text) == 0:
                    raise InputError(f"{name} must be a whole number above 0, not '{text}'")
                given[limit.name] = int(text)
        return cls(**given)


DEFAULT_LIMITS = Limits()


def read_at_most(file: BinaryIO, size: int) -> bytes:
    """Unlike `file.read(size)`, this reserves no memory for bytes that the file does not have."""
    chunks = []
    while chunk := file.read(min(size, MEGABYTE)):
        chunks.append(chunk)
        size -= len(chunk)
    return b"".join(chunks)
