"""Describe business objects, list findings, or ask whether statuses can ever hold together."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from planner.analysis.description import describe_life_cycles, describe_object, search_objects
from planner.analysis.exploration import Explorer, has_findings
from planner.analysis.rules import Rule
from planner.cli import arguments as shared
from planner.cli.rules import (
    add_answer_options,
    explorer_of,
    occurrence_lines,
    rule_lines,
    rules_of,
    rules_status,
)
from planner.cli.status import Status
from planner.model import Model

Answer = tuple[Any, Iterable[str], Status]
"""What to print as JSON, what to print as lines, and how to exit."""


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    question = parser.add_mutually_exclusive_group()
    question.add_argument(
        "--search", default="", metavar="WORDS", help="list the objects that match (default: all)"
    )
    question.add_argument("--object", metavar="NAME", help="its life cycles, actions and findings")
    question.add_argument(
        "--findings", action="store_true", help="values never reached, actions never applicable"
    )
    question.add_argument(
        "--can-happen",
        action="append",
        metavar="STATUS",
        help="a fact, or a formula such as 'NOT FACT'; repeatable, to ask for all together",
    )
    question.add_argument("--rules", metavar="FILE", help="judge the rules in a JSON file")
    add_answer_options(parser)


def run(arguments: Namespace) -> Status:
    model = shared.model_of(arguments).model
    explorer = explorer_of(model, arguments)
    if arguments.object is not None:
        found, lines, status = _object(explorer, arguments.object)
    elif arguments.findings:
        found, lines, status = _findings(explorer)
    elif arguments.can_happen:
        found, lines, status = _occurrence(explorer, arguments.can_happen)
    elif arguments.rules is not None:
        found, lines, status = _rules(explorer, rules_of(arguments))
    else:
        found, lines, status = _search(model, arguments.search)
    print(json.dumps(found) if arguments.json else "\n".join(lines))
    return status


def _search(model: Model, query: str) -> Answer:
    found = search_objects(model, query)
    lines = [f"{each['name']}: {each['label']} ({', '.join(each['variables'])})" for each in found]
    return found, lines or ["No object matches."], Status.OK


def _object(explorer: Explorer, name: str) -> Answer:
    model = explorer.planner.model
    owner = model.object(name)
    found: dict[str, Any] = describe_object(model, owner) | {
        "variables": describe_life_cycles(model, owner),
        "findings": explorer.findings(owner),
    }
    return (
        found,
        _object_lines(found),
        Status.OK if found["findings"]["complete"] else Status.CUT_OFF,
    )


def _object_lines(found: dict[str, Any]) -> Iterator[str]:
    yield found["label"]
    for variable in found["variables"]:
        labels = {None: "Any value"} | {each["name"]: each["label"] for each in variable["values"]}
        values = ", ".join(each["label"] for each in variable["values"])
        yield f"\n{variable['label']}: {values}; at first {labels[variable['initial']]}"
        for move in variable["transitions"]:
            ends = f"{labels[move['source']]} → {labels[move['target']]}"
            yield f"  {ends}: {', '.join(move['actions'])}"
    for action in found["actions"]:
        yield f"\n{action['label']}\n  When: {action['precondition']}"
        yield f"  Then: {', or '.join(action['outcomes'])}"
    if has_findings(found["findings"]):
        yield ""
        yield from _findings_lines(found["findings"])


def _findings(explorer: Explorer) -> Answer:
    found = list(filter(has_findings, map(explorer.findings, explorer.planner.model.objects)))
    lines = [line for each in found for line in _findings_lines(each)]
    status = Status.OK if all(each["complete"] for each in found) else Status.CUT_OFF
    return found, lines or ["Every value can be reached, and every action can apply."], status


def _findings_lines(found: dict[str, Any]) -> Iterator[str]:
    label = found["label"]
    yield from (f"{label}: never reached: {each['words']}" for each in found["unreached"])
    yield from (f"{label}: never applicable: {each['label']}" for each in found["dead_actions"])
    if not found["complete"]:
        yield f"{label}: the search was cut off, so there may be more"


def _occurrence(explorer: Explorer, statuses: list[str]) -> Answer:
    found = explorer.occurrence(statuses)
    status = {True: Status.OK, False: Status.UNSOLVABLE, None: Status.CUT_OFF}[found["possible"]]
    return found, occurrence_lines(found), status


def _rules(explorer: Explorer, rules: list[Rule]) -> Answer:
    judged = [(rule, explorer.judge(rule)) for rule in rules]
    lines = [line for each in judged for line in rule_lines(*each)]
    found = [asdict(rule) | judgement for rule, judgement in judged]
    return found, lines or ["There are no rules."], rules_status(found)
