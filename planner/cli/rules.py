"""What `explore` and `diff` share: reading rules, and telling how they stand."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from typing import Any

from planner.analysis.exploration import Explorer
from planner.analysis.rules import Rule, Standing, read_rules
from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.model import Model
from planner.options import Options
from planner.solve import Planner


def add_answer_options(parser: ArgumentParser) -> None:
    shared.add_json(parser, "answer")
    shared.add_cutoff(parser, "--cutoff", Options.weak_cutoff, "each search")


def explorer_of(model: Model, arguments: Namespace) -> Explorer:
    return Explorer(Planner(model), Options(weak_cutoff=arguments.cutoff), shared.limits())


def rules_of(arguments: Namespace) -> list[Rule]:
    if arguments.rules is None:
        return []
    return read_rules(shared.read_text(arguments.rules), shared.limits())


def occurrence_lines(found: dict[str, Any]) -> Iterator[str]:
    if found["possible"] is None:
        yield "The search was cut off, with neither a path nor a proof."
    elif found["possible"]:
        yield "It can happen:" if found["path"] else "It holds from the start."
        for number, step in enumerate(found["path"], 1):
            yield f"{number:3}. {step['label']} ({step['object_label']}): {step['words']}"
    else:
        yield f"It can never happen that {' and '.join(x['words'] for x in found['conflict'])}."


def rule_lines(rule: Rule, judgement: dict[str, Any]) -> Iterator[str]:
    yield f"{judgement['standing']}: must stay {rule.must}: {', '.join(rule.statuses)}"
    if judgement["standing"] is Standing.BROKEN:
        yield from (f"  {line}" for line in occurrence_lines(judgement))


def rules_status(judgements: Iterable[dict[str, Any]]) -> Status:
    standings = {each["standing"] for each in judgements}
    if standings & {Standing.BROKEN, Standing.OBSOLETE}:
        return Status.INVALID
    return Status.CUT_OFF if Standing.UNDECIDED in standings else Status.OK
