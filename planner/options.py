"""How to plan."""

from dataclasses import dataclass, replace
from enum import StrEnum

from planner.errors import InputError


class Mode(StrEnum):
    AUTO = "auto"
    """A strong plan if there is one, else a weak plan."""
    STRONG = "strong"
    WEAK = "weak"


class Engine(StrEnum):
    AUTO = "auto"
    """The other two in turns."""
    HEURISTIC = "heuristic"
    SYMBOLIC = "symbolic"


@dataclass(frozen=True, kw_only=True)
class Options:
    """A mode or an engine may also be given as its text."""

    mode: Mode = Mode.AUTO
    engine: Engine = Engine.AUTO
    strong_cutoff: float = 1.0
    """Seconds that the search for a strong plan may take."""
    weak_cutoff: float = 30.0
    """Seconds that the search for a weak plan may take."""

    def __post_init__(self) -> None:
        for name, choices in [("mode", Mode), ("engine", Engine)]:
            given = getattr(self, name)
            if given not in list(choices):
                raise InputError(f"the {name} must be one of {', '.join(choices)}, not {given!r}")
            object.__setattr__(self, name, choices(given))
        for seconds in (self.strong_cutoff, self.weak_cutoff):
            if not (isinstance(seconds, int | float) and seconds >= 0):
                raise InputError(f"the cut-off {seconds!r} is not a number of seconds")

    def at_most(self, seconds: float) -> "Options":
        return replace(
            self,
            strong_cutoff=min(self.strong_cutoff, seconds),
            weak_cutoff=min(self.weak_cutoff, seconds),
        )
