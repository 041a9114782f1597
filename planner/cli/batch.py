"""Plan many tasks on one model, and print one JSON result a line."""

import json
from argparse import ArgumentParser, Namespace

from planner.bpmn.results import drawn
from planner.cli import arguments as shared
from planner.cli.check import warn
from planner.cli.request import misspelt_keys, task_of_request
from planner.cli.status import Status
from planner.errors import InputError
from planner.formats import Imported
from planner.formats.json_places import load_json
from planner.formats.text import Text
from planner.names import some_of
from planner.solve import Planner
from planner.task import Task


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument(
        "--tasks",
        required=True,
        metavar="TASKS.jsonl",
        help='one {"goal": [FACT, ...], "start": [FACT, ...]} a line; - reads standard input',
    )
    parser.add_argument("--with-bpmn", action="store_true", help="add each plan's BPMN")
    shared.add_options(parser)


def run(arguments: Namespace) -> Status:
    imported = shared.model_of(arguments)
    tasks = _read_tasks(imported, shared.read_text(arguments.tasks))
    planner, options = Planner(imported.model), shared.options_of(arguments)
    for task in tasks:
        result = planner.solve(task, options)
        drawing = {}
        if arguments.with_bpmn and result.has_plan:
            result, drawing["bpmn"] = drawn(task, result)
        print(json.dumps(result.to_json() | drawing), flush=True)
    return Status.OK


def _read_tasks(imported: Imported, text: Text) -> list[Task]:
    """All of them before any is planned, so that a bad line leaves no partial output."""
    tasks, limits = [], shared.limits()
    reported: set[str] = set()
    for number, line in enumerate(text.content.split("\n"), 1):
        if line.strip():
            try:
                request = load_json(line, limits)
                for key, meant in misspelt_keys(request).items():
                    if key not in reported:
                        reported.add(key)
                        cause = f"the key {some_of([key])} is ignored; the nearest is '{meant}'"
                        warn(f"{InputError(cause, text.name, number)}.")
                tasks.append(task_of_request(imported, request))
            except InputError as error:
                raise InputError(error.cause, text.name, number) from None
    return tasks
