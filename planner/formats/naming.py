"""Making up names where a format gives none that a model or a file system accepts."""

from pathlib import PurePosixPath

from planner.names import is_name


def as_name(text: str, fallback: str) -> str:
    """The text with `_` for whatever a name may not hold."""
    if is_name(text):
        return text
    return "_".join("".join(c if is_name(c) else " " for c in text).split()) or fallback


def file_stem(model_name: str) -> str:
    return as_name(model_name[:60], "model").replace("_", "-").lower()


def title_of_file(file_name: str) -> str:
    stem = PurePosixPath(file_name.replace("\\", "/")).stem
    return "".join(c for c in stem if c.isprintable()) or "Model"
