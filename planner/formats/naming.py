"""Making up names where a format gives none that a model or a file system accepts."""

from collections.abc import Iterable
from pathlib import PurePosixPath

from planner.names import as_name


def file_stem(model_name: str) -> str:
    return as_name(model_name[:60], "model").replace("_", "-").lower()


def title_of_file(file_name: str) -> str:
    stem = PurePosixPath(file_name.replace("\\", "/")).stem
    return "".join(c for c in stem if c.isprintable()).strip() or "Model"


class UniqueNames:
    """Hands out names that differ in more than letter case, by numbering the repeats."""

    def __init__(self, separator: str, taken: Iterable[str] = ()) -> None:
        self._separator = separator
        self._uses = {name.casefold(): 1 for name in taken}

    def claim(self, wanted: str) -> str:
        name = wanted
        while name.casefold() in self._uses:
            self._uses[wanted.casefold()] += 1
            name = f"{wanted}{self._separator}{self._uses[wanted.casefold()]}"
        self._uses[name.casefold()] = 1
        return name
