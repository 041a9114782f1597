"""Find a plan for one goal."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from planner.bpmn.results import drawn
from planner.cli import arguments as shared
from planner.cli.report import result_lines
from planner.cli.request import request_of
from planner.cli.status import Status
from planner.errors import InputError
from planner.result import Verdict
from planner.solve import Planner

STATUSES = {Verdict.UNSOLVABLE: Status.UNSOLVABLE, Verdict.UNKNOWN: Status.CUT_OFF}


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    shared.add_task(parser)
    shared.add_json(parser, "result")
    parser.add_argument("--bpmn", type=Path, metavar="FILE", help="write the plan as BPMN")
    parser.add_argument(
        "--phases", action="store_true", help="in the BPMN, collapse the work on each object"
    )
    parser.add_argument("--alternatives", action="store_true", help="add up to two other plans")
    shared.add_options(parser)


def run(arguments: Namespace) -> Status:
    if arguments.phases and not arguments.bpmn:
        raise InputError("--phases shapes the BPMN; add --bpmn FILE")
    imported = shared.model_of(arguments)
    task = shared.task_of(imported, arguments.goal, arguments.start, arguments.exclude)
    planner, options = Planner(task.model), shared.options_of(arguments)
    if arguments.alternatives:
        best, *others = planner.alternatives(task, options)
    else:
        best, others = planner.solve(task, options), []

    if arguments.bpmn and best.has_plan:
        best, xml = drawn(task, best, arguments.phases)
        with shared.writing(arguments.bpmn):
            arguments.bpmn.write_text(xml, encoding="utf-8")
    if arguments.json:
        request: dict[str, object] = {**request_of(task, goal_given=bool(arguments.goal))}
        request |= {"repeatable": True} if arguments.repeatable else {}
        more = (
            {"alternatives": [each.to_json() for each in others]} if arguments.alternatives else {}
        )
        print(json.dumps(best.to_json() | request | more))
    else:
        print(*result_lines(task.model, best, options.mode), sep="\n")
        for other in others:
            print("\nAlternative:", *result_lines(task.model, other, options.mode), sep="\n")
    return STATUSES.get(best.verdict, Status.OK)
