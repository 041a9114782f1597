"""Findings that a user has accepted with a reason (`sam:accepted`)."""

import json
from collections.abc import Iterable
from dataclasses import replace

from planner.conformance.diagram import Diagram
from planner.conformance.report import Problem


def with_reasons(problems: Iterable[Problem], diagram: Diagram) -> list[Problem]:
    """Each problem with the reason for which it is accepted, if it is."""
    reasons: dict[str, str] = {}
    for node in diagram.nodes():
        for holder in (node.sam, *(fragment.sam for fragment in node.fragments)):
            reasons |= _reasons(holder.get("accepted", ""))
    return [replace(problem, reason=reasons.get(problem.finding, "")) for problem in problems]


def _reasons(text: str) -> dict[str, str]:
    """Any tool may have written the text. What cannot be read accepts nothing."""
    try:
        entries = json.loads(text) if text else []
    except (ValueError, RecursionError):
        return {}
    reasons = {}
    for entry in entries if isinstance(entries, list) else ():
        match entry:
            case {"finding": str(finding), "reason": str(reason)} if reason.strip():
                reasons[finding] = reason.strip().encode(errors="replace").decode()
    return reasons
