"""The error that bad input raises."""

from collections.abc import Sequence

MOST_ERRORS = 100
"""How many faults of one input are reported together."""


class InputError(ValueError):
    """Input that cannot be used. Its text is fit to show to whoever gave the input.

    `more` are further faults of the same input. The text has one line for each.
    """

    def __init__(
        self,
        cause: str,
        file: str | None = None,
        line: int | None = None,
        more: Sequence["InputError"] = (),
    ) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line
        self.more = tuple(more)

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return "\n".join([f"{place}: {self.cause}" if place else self.cause, *map(str, self.more)])

    @property
    def each(self) -> list["InputError"]:
        """Every fault by itself."""
        return [InputError(self.cause, self.file, self.line), *self.more]

    def at(self, file: str | None, line: int | None = None) -> "InputError":
        """The same error with a place, keeping whatever it knows of its place already."""
        more = [each.at(file) for each in self.more]
        return InputError(self.cause, self.file or file, self.line or line, more)


def all_of(errors: Sequence[InputError]) -> InputError:
    """One error that reports them all, or as many as anyone would read."""
    first, *more = errors[:MOST_ERRORS]
    if len(errors) > MOST_ERRORS:
        more.append(InputError(f"only the first {MOST_ERRORS} faults are shown"))
    return InputError(first.cause, first.file, first.line, more)
