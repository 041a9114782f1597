"""Picks the PDDL domain and problem out of the files of an archive."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple

from planner.formats.pddl.expressions import Heading, heading
from planner.formats.source import Source
from planner.formats.text import decode_start

_DOMAIN_NAME = re.compile(r"\(\s*:domain\s+([^\s()]+)", re.IGNORECASE)


class Choice(NamedTuple):
    model: Source
    problem: Source | None
    warnings: list[str]


class _Pddl(NamedTuple):
    file: Source
    heading: Heading
    domain: str


def choose_pddl(files: list[Source], wants_problem: bool) -> Choice | None:
    """The largest PDDL domain, if there is one, with the problem that suits it best."""
    pddl = []
    for file in sorted(files, key=natural_order):
        start = decode_start(file)
        if found := heading(start):
            named = _DOMAIN_NAME.search(start)
            pddl.append(_Pddl(file, found, named[1].lower() if named else ""))
    domains = [each for each in pddl if each.heading.kind == "domain"]
    if not domains:
        return None
    domain = max(domains, key=lambda each: len(each.file.data))
    warnings = notice(domain.file, len(domains), "PDDL domains")
    problems = [each for each in pddl if each.heading.kind == "problem"]
    if not (wants_problem and problems):
        return Choice(domain.file, None, warnings)
    problem = min(problems, key=lambda each: _distance(domain, each)).file
    return Choice(domain.file, problem, warnings + notice(problem, len(problems), "problem files"))


def _distance(domain: _Pddl, problem: _Pddl) -> tuple[bool, bool, bool]:
    """Prefers the domain's name, then its folder, then its numbers and words (d_2_1 for p_2_1)."""
    one, other = PurePosixPath(domain.file.name), PurePosixPath(problem.file.name)
    words = [re.split("[-_.]", path.stem.lower()) for path in (one, other)]
    is_twin = len(words[0]) > 1 and (words[0][1:] == words[1][1:] or words[0][:-1] == words[1][:-1])
    return problem.domain != domain.heading.name, one.parent != other.parent, not is_twin


def natural_order(file: Source) -> list[str]:
    """Puts p2 before p10, and problem before problem-typed."""
    parts = re.split("([0-9]+)", file.name.lower().removesuffix(".pddl"))
    return [part.zfill(20) if part.isdecimal() else part for part in parts]


def notice(chosen: Source, count: int, kind: str) -> list[str]:
    return [f"The archive holds {count:,} {kind}; {chosen.name} was used."] if count > 1 else []
