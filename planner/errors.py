"""The error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. Its text is fit to show to whoever gave the input."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return f"{place}: {self.cause}" if place else self.cause

    def at(self, file: str | None, line: int | None = None) -> "InputError":
        """The same error with a place, keeping whatever it knows of its place already."""
        return InputError(self.cause, self.file or file, self.line or line)
