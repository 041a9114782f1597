"""What the planner answers, and its JSON form."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from planner.errors import InputError
from planner.formula import Formula, formula_text
from planner.model import Model
from planner.plan import FAIL, STOP, Next, Node, Part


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

    @property
    def loops(self) -> bool:
        """Whether the plan can lead back. It then reaches the goal once a step turns out well."""
        return any(part.loops for part in self.parts)

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "verdict": self.verdict.value,
            "seconds": round(self.seconds, 6),
            "parts": [_part_to_json(part) for part in self.parts],
        }
        if self.loops:
            document["loops"] = True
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


def parts_from_json(model: Model, parts: object) -> tuple[Part, ...]:
    """The `parts` of a result. Whether they make a plan is for `Planner.find_flaw` to say."""
    if not isinstance(parts, list):
        raise InputError("'parts' must be a list")
    return tuple(_part_from_json(model, part) for part in parts)


def _part_from_json(model: Model, part: object) -> Part:
    match part:
        case {"root": root, "nodes": list(nodes)}:
            return Part(tuple(_node_from_json(model, node) for node in nodes), _index(root))
    raise InputError("a part must have a 'root' and a list of 'nodes'")


def _node_from_json(model: Model, node: object) -> Node:
    match node:
        case {"object": str(owner), "action": str(name), "next": list(following)}:
            children: list[Next] = [x if x in (STOP, FAIL) else _index(x) for x in following]
            return Node(model.action(owner, name), tuple(children))
    raise InputError("a node must have an 'object', an 'action' and a list 'next'")


def _index(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, int | float) or value % 1 != 0:
        raise InputError(f"{value!r:.50} is not the index of a node")
    return int(value)
