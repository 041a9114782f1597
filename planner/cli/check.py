"""Check every run of a BPMN process against the model."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict

from planner.bpmn.importing import decode
from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.conformance import CUTOFF, Report, check_process
from planner.conformance.report import Visit
from planner.errors import InputError


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    add_process(parser)
    shared.add_json(parser, "report")
    shared.add_cutoff(parser, "--cutoff", CUTOFF, "the check")


def run(arguments: Namespace) -> Status:
    model = shared.model_of(arguments).model
    with reading_process(arguments) as xml:
        report = check_process(model, xml, cutoff=arguments.cutoff, limits=shared.limits())
    warn(*report.warnings)
    print(json.dumps(asdict(report)) if arguments.json else "\n".join(_lines(report)))
    return Status.INVALID if report.problems else Status.OK if report.complete else Status.CUT_OFF


def add_process(parser: ArgumentParser) -> None:
    parser.add_argument("process", metavar="PROCESS", help="a BPMN file; - reads standard input")


@contextmanager
def reading_process(arguments: Namespace) -> Iterator[str]:
    """Gives the text of PROCESS. An error in the block is put down to that file."""
    source = shared.read_source(arguments.process, shared.limits().bpmn_bytes)
    try:
        yield decode(source.data, warn)
    except InputError as error:
        raise error.at(source.name) from None


def warn(*warnings: str) -> None:
    for warning in warnings:
        print(f"samplan: warning: {warning}", file=sys.stderr)


def run_lines(run: Iterable[Visit]) -> Iterator[str]:
    for visit in run:
        if visit.name:
            yield f"  after {visit.name}" + f": {visit.outcome}" * bool(visit.outcome)


def _lines(report: Report) -> Iterator[str]:
    if count := len(report.problems):
        yield f"{count} problem{'s' * (count > 1)}"
    else:
        yield "conforms" if report.complete else "unknown: not every run was followed"
    for problem in report.problems:
        yield f"problem at {problem.element}: {problem.message}"
        yield from run_lines(problem.run)
    for problem in report.accepted:
        yield f"accepted at {problem.element}: {problem.message}"
        yield f"  because: {' '.join(problem.reason.split())}"
    for stale in report.stale:
        yield f"stale start at {stale.element}: {stale.message}"
    for note in report.unjudged:
        yield f"not judged at {note.element}: {note.message}"
    for task in report.unhandled:
        yield f"no handler at {task.element}: “{task.name}” fails if {', or '.join(task.failures)}."
