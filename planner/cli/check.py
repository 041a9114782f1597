"""Check every run of a BPMN process against the model."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from planner.bpmn.importing import decode
from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.conformance import CUTOFF, Report, check_process
from planner.errors import InputError


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument("process", metavar="PROCESS", help="a BPMN file; - reads standard input")
    shared.add_json(parser, "report")
    shared.add_cutoff(parser, "--cutoff", CUTOFF, "the check")


def run(arguments: Namespace) -> Status:
    model = shared.model_of(arguments).model
    limits = shared.limits()
    source = shared.read_source(arguments.process, limits.bpmn_bytes)
    try:
        report = check_process(model, decode(source.data), cutoff=arguments.cutoff, limits=limits)
    except InputError as error:
        raise error.at(source.name) from None
    print(json.dumps(asdict(report)) if arguments.json else "\n".join(_lines(report)))
    return Status.INVALID if report.problems else Status.OK if report.complete else Status.CUT_OFF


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
