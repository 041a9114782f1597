"""`samplan`: the planner on the command line."""

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from importlib.metadata import version

from planner.cli import (
    batch,
    bench,
    check,
    compose,
    convert,
    diff,
    explore,
    export,
    inspect,
    plan,
    validate,
)
from planner.cli.status import Status
from planner.errors import InputError
from planner.recursion import stack_room

COMMANDS = {
    "plan": plan,
    "batch": batch,
    "inspect": inspect,
    "explore": explore,
    "diff": diff,
    "export": export,
    "validate": validate,
    "check": check,
    "compose": compose,
    "convert": convert,
    "bench": bench,
}


@stack_room()
def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = _parse(sys.argv[1:] if argv is None else argv)
    try:
        status: Status = COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"samplan: {error}", file=sys.stderr)
        return Status.BAD_INPUT
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except OSError as error:
        # Python flushes once more at exit, which would print the same error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return Status.BROKEN_PIPE
        print(f"samplan: {error}", file=sys.stderr)
        return Status.BAD_INPUT
    return status


def _parse(argv: Sequence[str]) -> Namespace:
    # An abbreviated flag would stop working once another flag began the same way.
    parser = ArgumentParser(
        prog="samplan", description="Plan business processes from SAM models.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version('samweb')}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        about = module.__doc__
        module.configure(
            commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        )
    if argv and argv[0] in COMMANDS:
        # Only a command's own parser can take flags between its files.
        command: ArgumentParser = commands.choices[argv[0]]
        return command.parse_intermixed_args(argv[1:], Namespace(command=argv[0]))
    return parser.parse_args(argv)
