"""How to plan."""

from dataclasses import dataclass, replace
from enum import StrEnum


class Mode(StrEnum):
    AUTO = "auto"
    """A strong plan if there is one, else a weak plan."""
    STRONG = "strong"
    WEAK = "weak"


@dataclass(frozen=True, kw_only=True)
class Options:
    mode: Mode = Mode.AUTO
    engine: str = "auto"
    strong_cutoff: float = 1.0
    """Seconds that the search for a strong plan may take."""
    weak_cutoff: float = 30.0
    """Seconds that the search for a weak plan may take."""

    def at_most(self, seconds: float) -> "Options":
        return replace(
            self,
            strong_cutoff=min(self.strong_cutoff, seconds),
            weak_cutoff=min(self.weak_cutoff, seconds),
        )
