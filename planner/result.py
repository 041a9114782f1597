"""What the planner answers, and its JSON form."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from planner.formula import Formula, formula_text
from planner.plan import Part


class Verdict(StrEnum):
    STRONG = "strong"
    """A plan without FAIL."""
    WEAK = "weak"
    """A plan with FAIL."""
    UNSOLVABLE = "unsolvable"
    """Proved to have no plan of the kind asked for."""
    UNKNOWN = "unknown"
    """Cut off with neither a plan nor a proof."""


@dataclass(frozen=True, kw_only=True)
class Result:
    verdict: Verdict
    seconds: float = 0
    parts: tuple[Part, ...] = ()
    conflict: tuple[Formula, ...] = ()
    """If unsolvable: conditions of the goal that cannot be reached together."""
    conflict_minimal: bool = True
    """False if a cut-off struck before each condition was shown to be needed in the conflict."""
    strong_cut_off: bool = False
    """The plan is weak, and a strong one was not ruled out before the strong cut-off."""
    cut_off: str = ""
    """If unknown: what ran out, `time` or `memory`."""

    @property
    def has_plan(self) -> bool:
        return self.verdict in (Verdict.STRONG, Verdict.WEAK)

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "verdict": self.verdict.value,
            "seconds": round(self.seconds, 6),
            "parts": [_part_to_json(part) for part in self.parts],
        }
        if self.verdict is Verdict.WEAK:
            document["strong_cut_off"] = self.strong_cut_off
        elif self.verdict is Verdict.UNSOLVABLE:
            document["conflict"] = [formula_text(condition) for condition in self.conflict]
            document["conflict_minimal"] = self.conflict_minimal
        elif self.verdict is Verdict.UNKNOWN:
            document["cut_off"] = self.cut_off
        return document


def _part_to_json(part: Part) -> dict[str, Any]:
    nodes = [
        {"object": node.action.object, "action": node.action.name, "next": list(node.next)}
        for node in part.nodes
    ]
    return {"root": part.root, "nodes": nodes}
