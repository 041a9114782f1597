"""Check every run of a BPMN process against the model."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from planner.bpmn.importing import decode
from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.conformance import CUTOFF, Report, check_process
from planner.errors import InputError
from planner.formats.source import size_words


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument("process", metavar="PROCESS", help="a BPMN file; - reads standard input")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    shared.add_cutoff(parser, "--cutoff", CUTOFF, "the check")


def run(arguments: Namespace) -> Status:
    model = shared.model_of(arguments).model
    try:
        xml = _read(arguments.process)
        report = check_process(model, xml, cutoff=arguments.cutoff, limits=shared.limits())
    except InputError as error:
        raise error.at(
            "standard input" if arguments.process == "-" else arguments.process
        ) from None
    print(json.dumps(asdict(report)) if arguments.json else "\n".join(_lines(report)))
    return Status.INVALID if report.problems else Status.OK if report.complete else Status.CUT_OFF


def _read(path: str) -> str:
    limit = shared.limits().bpmn_bytes
    try:
        with sys.stdin.buffer if path == "-" else Path(path).open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror})") from None
    if len(data) > limit:
        raise InputError(f"it is larger than the limit of {size_words(limit)} for BPMN")
    return decode(data)


def _lines(report: Report) -> Iterator[str]:
    if count := len(report.problems):
        yield f"{count} problem{'s' * (count > 1)}"
    else:
        yield "conforms" if report.complete else "unknown: not every run was followed"
    for problem in report.problems:
        yield f"problem at {problem.element}: {problem.message}"
        for visit in problem.run:
            if visit.name:
                yield f"  after {visit.name}" + f": {visit.outcome}" * bool(visit.outcome)
    for note in report.unjudged:
        yield f"not judged at {note.element}: {note.message}"
    for task in report.unhandled:
        yield f"no handler at {task.element}: “{task.name}” fails if {', or '.join(task.failures)}."
