"""Write a BPMN process in the form in which a workflow engine runs it."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from planner.bpmn.convert import ENGINES, convert_process
from planner.cli import arguments as shared
from planner.cli.check import add_process, reading_process, warn
from planner.cli.status import Status


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    add_process(parser)
    parser.add_argument(
        "--for",
        dest="target",
        choices=list(ENGINES),
        required=True,
        help="the workflow engine; camunda7 also serves Flowable",
    )
    parser.add_argument(
        "--bpmn", type=Path, metavar="FILE", required=True, help="write the converted process"
    )


def run(arguments: Namespace) -> Status:
    model = shared.model_of(arguments).model
    with reading_process(arguments) as xml:
        conversion = convert_process(model, xml, arguments.target, limits=shared.limits())
    warn(*conversion.warnings)
    for each in conversion.obstacles:
        warn(f"at {each.element}: {each.message}" if each.element else each.message)
    with shared.writing(arguments.bpmn):
        arguments.bpmn.write_text(conversion.xml, encoding="utf-8")
    return Status.OK
