"""Write a model in another format."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.errors import InputError
from planner.formats import WRITERS


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument("--format", choices=list(WRITERS), required=True)
    parser.add_argument(
        "--out", type=Path, default=Path(), metavar="FOLDER", help="default: the current one"
    )


def run(arguments: Namespace) -> Status:
    written = WRITERS[arguments.format](shared.model_of(arguments).model)
    files = {arguments.out / file.name: file.data for file in written}
    for path in files:
        with shared.writing(path):
            if path.exists():
                raise InputError("it exists already; choose another folder with --out", str(path))
    for path, data in files.items():
        with shared.writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        print(path)
    return Status.OK
