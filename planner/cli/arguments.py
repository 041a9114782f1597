"""The arguments that several commands share, and what they are read into."""

import gc
import math
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from planner.errors import InputError
from planner.formats import Imported, Source, read_model
from planner.formats.source import check_size
from planner.formats.text import Text, decode
from planner.limits import Limits, read_at_most
from planner.options import Engine, Mode, Options
from planner.task import Task, parse_facts

MODEL_KINDS = "a model file, table, workflow, PDDL domain or archive"


def add_model(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help=MODEL_KINDS)
    parser.add_argument("problem", metavar="PROBLEM", nargs="?", help="the domain's PDDL problem")
    add_proposal_flags(parser)


def add_proposal_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--as-written", action="store_true", help="apply no proposal to a workflow's file"
    )
    parser.add_argument(
        "--reject",
        metavar="PROPOSAL",
        action="append",
        default=[],
        help="a proposal not to apply, by the id that `inspect` shows; repeatable",
    )


def add_task(parser: ArgumentParser) -> None:
    for flag, metavar, purpose in [
        ("--goal", "FACT", "a status to reach, as OBJECT.variable:value"),
        ("--start", "FACT", "a status to start from, in place of the model's initial one"),
        ("--exclude", "OBJECT.ACTION", "an action to do without"),
    ]:
        parser.add_argument(flag, metavar=metavar, action="append", help=f"{purpose}; repeatable")


def add_options(parser: ArgumentParser) -> None:
    default = Options()
    parser.add_argument(
        "--mode",
        choices=[mode.value for mode in Mode],
        default=default.mode,
        help="the kind of plan; auto tries for a strong one, then for a weak one",
    )
    parser.add_argument(
        "--engine",
        choices=[engine.value for engine in Engine],
        default=default.engine,
        help="the method of search; auto uses the other two in turns",
    )
    add_cutoff(parser, "--strong-cutoff", default.strong_cutoff, "the search for a strong plan")
    add_cutoff(parser, "--weak-cutoff", default.weak_cutoff, "the search for a weak plan")
    add_repeatable(parser)


def add_repeatable(parser: ArgumentParser) -> None:
    purpose = "treat every action as repeatable, as standard FOND planning does"
    parser.add_argument("--repeatable", action="store_true", help=purpose)


def add_json(parser: ArgumentParser, what: str) -> None:
    parser.add_argument("--json", action="store_true", help=f"print the {what} as JSON")


def add_cutoff(parser: ArgumentParser, flag: str, default: float, work: str) -> None:
    purpose = f"how long {work} may take (default {default:g})"
    parser.add_argument(flag, type=_seconds, default=default, metavar="SECONDS", help=purpose)


def options_of(arguments: Namespace) -> Options:
    return Options(
        mode=arguments.mode,
        engine=arguments.engine,
        strong_cutoff=arguments.strong_cutoff,
        weak_cutoff=arguments.weak_cutoff,
    )


def limits() -> Limits:
    return Limits.from_environment(os.environ)


def model_of(arguments: Namespace) -> Imported:
    imported = load_model(
        arguments.model, arguments.problem, arguments.as_written, arguments.reject
    )
    return repeatable(imported) if getattr(arguments, "repeatable", False) else imported


def repeatable(imported: Imported) -> Imported:
    return replace(imported, model=imported.model.all_repeatable())


def load_model(
    path: str, problem_path: str | None, as_written: bool = False, rejected: Sequence[str] = ()
) -> Imported:
    sources = [
        Source.from_path(each, limits()) for each in (path, problem_path) if each is not None
    ]
    imported = read_model(*sources, limits=limits(), as_written=as_written, rejected=rejected)
    for warning in imported.warnings:
        print(f"samplan: warning: {warning}", file=sys.stderr)
    if applied := sum(proposal.applied for proposal in imported.proposals):
        print(
            f"samplan: warning: Proposals applied: {applied:,}. `samplan inspect` lists them, "
            "--reject takes one back, and --as-written all.",
            file=sys.stderr,
        )
    # The model lives as long as the process. Without this, the collector rereads it mid-plan.
    gc.freeze()
    return imported


def task_of(
    imported: Imported,
    goal: Sequence[str] | None,
    start: Sequence[str] | None,
    exclude: Sequence[str] | None = None,
) -> Task:
    """Without a goal, the task has that of the PDDL problem."""
    model = imported.model
    if not goal and imported.goal is not None:
        task = Task(model, imported.goal, parse_facts(model, start or (), "start"))
    else:
        task = Task.parse(model, goal or (), start or ())
    excluded = frozenset(model.action(*_action_names(text)) for text in exclude or ())
    return replace(task, excluded=excluded)


def read_source(path: str, size_limit: int) -> Source:
    """A file, or standard input for `-`."""
    bound = Limits(model_bytes=size_limit)
    if path != "-":
        return Source.from_path(path, bound)
    source = Source("standard input", read_at_most(sys.stdin.buffer, size_limit + 1))
    check_size(source, bound)
    return source


def read_text(path: str) -> Text:
    return decode(read_source(path, limits().model_bytes))


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"it cannot be written ({error.strerror})", str(path)) from None


def _action_names(text: str) -> tuple[str, str]:
    object_name, dot, name = text.partition(".")
    if not dot:
        raise InputError(f"'{text}' is not an action; write OBJECT.ACTION")
    return object_name, name


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise ArgumentTypeError(f"'{text}' is not a number of seconds")
    return seconds
