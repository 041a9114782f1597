"""Turn each step that has a goal into a sub-process that holds its plan."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from planner.cli import arguments as shared
from planner.cli.check import add_process, reading_process, run_lines, warn
from planner.cli.status import Status
from planner.composition import ComposedStep, compose_process
from planner.model import Model
from planner.result import Verdict
from planner.solve import Planner
from planner.words import formula_words


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    add_process(parser)
    parser.add_argument(
        "--bpmn", type=Path, metavar="FILE", required=True, help="write the composed process"
    )
    shared.add_options(parser)


def run(arguments: Namespace) -> Status:
    model, options = shared.model_of(arguments).model, shared.options_of(arguments)
    with reading_process(arguments) as xml:
        composition = compose_process(Planner(model), xml, options, limits=shared.limits())
    steps = composition.steps
    warn(*composition.warnings, *dict.fromkeys(note for step in steps for note in step.notes))
    if not steps:
        warn("No step has a goal that is still to be composed.")
    with shared.writing(arguments.bpmn):
        arguments.bpmn.write_text(composition.xml, encoding="utf-8")
    for step in steps:
        if step.invalid:
            print(f"samplan: {arguments.process}: “{step.name}”: {step.reason}", file=sys.stderr)
        else:
            print(*_lines(model, step), sep="\n")
    if any(step.invalid for step in steps):
        return Status.BAD_INPUT
    if any(step.verdict is Verdict.UNSOLVABLE for step in steps):
        return Status.UNSOLVABLE
    return Status.OK if composition.composed else Status.CUT_OFF


def _lines(model: Model, step: ComposedStep) -> Iterator[str]:
    heading = f"{step.verdict} at {step.element}: “{step.name}”"
    if not step.has_plan:
        yield f"{heading} is not composed. {step.reason}"
        yield from run_lines(step.stuck.run if step.stuck else ())
        return
    sizes = [_size(sum(len(part.nodes) for part in case.parts)) for case in step.cases]
    if not sizes[1:]:
        yield f"{heading}, {sizes[0]}"
        return
    yield heading
    for case, size in zip(step.cases, sizes, strict=True):
        yield f"  if {formula_words(model, case.when)}: {size}"


def _size(steps: int) -> str:
    return f"{steps} step{'s' * (steps > 1)}" if steps else "nothing to do"
