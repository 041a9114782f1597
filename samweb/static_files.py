"""Letting browsers keep static files for good."""

import hashlib
from importlib.metadata import version
from pathlib import Path

_BUNDLE = Path(__file__).parent / "static"


def fingerprint() -> str:
    """A part of every static file's address, which changes whenever one of the files does."""
    digest = hashlib.sha256(version("django").encode())
    for file in sorted(_BUNDLE.rglob("*.*")):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:12]
