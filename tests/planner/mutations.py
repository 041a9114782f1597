"""Damages files at random, to fuzz their readers."""

import os
import re
from random import Random

_TOKEN = re.compile(rb'"[^"]*"|[\w?-]+|\s+|.', re.DOTALL)
_ODD = [
    *(bytes([byte]) for byte in b"()[]{}\"',;:.-?\n\0\xff<>&*!|=#%~\\\t"),
    *(b"()", b"[]", b"{}", b'""', b"null", b"true", b"1e999", b"-1", b"9" * 5000, b"\\ud800"),
    *(b'"\\ud800"', b'"\\u0000"', b"&#0;", b"&#10;", b"\n  ", b"\n- ", "ß²\u2028".encode()),
]


def seeds(count):
    """For a long run, `SAMWEB_FUZZ_FACTOR` multiplies their number."""
    return range(count * int(os.environ.get("SAMWEB_FUZZ_FACTOR", "1")))


def mutated(seed, data):
    """The bytes with a few words, signs or lines dropped, repeated or replaced."""
    rng = Random(seed)
    parts = data.splitlines(keepends=True) if rng.random() < 0.2 else _TOKEN.findall(data)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(parts) or 1)
        old = parts[at : at + 1] or [b""]
        alike = [each for each in parts if each[:1].isalnum() == old[0][:1].isalnum()] or old
        new = rng.choice([[], [rng.choice(alike)], [rng.choice(alike)], [rng.choice(_ODD)]])
        parts[at : at + rng.choice([0, 1, 1, 1, 3])] = new
    return b"".join(parts)
