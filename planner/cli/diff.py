"""Show what changed between two versions of a model, and which rules flip."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from planner.analysis.differences import differences
from planner.analysis.exploration import flips
from planner.cli import arguments as shared
from planner.cli.rules import add_answer_options, explorer_of, rule_lines, rules_of, rules_status
from planner.cli.status import Status
from planner.formats import Source, read_model
from planner.labels import inherit_labels
from planner.model import Model


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help=shared.MODEL_KINDS)
    parser.add_argument("new", metavar="NEW", help="its next version")
    for side in ("old", "new"):
        purpose = f"the PDDL problem of {side.upper()}"
        parser.add_argument(f"--{side}-problem", metavar="PROBLEM", help=purpose)
    parser.add_argument("--rules", metavar="FILE", help="tell which rules in a JSON file flip")
    shared.add_proposal_flags(parser)
    add_answer_options(parser)


def run(arguments: Namespace) -> Status:
    old = _model(arguments.old, arguments.old_problem, arguments, may_lack_proposals=True)
    new = _model(arguments.new, arguments.new_problem, arguments, may_lack_proposals=False)
    new = inherit_labels(new, old)
    explorers = [explorer_of(model, arguments) for model in (old, new)]
    flipped = []
    for rule in rules_of(arguments):
        before, after = (each.judge(rule) for each in explorers)
        if flips(before, after):
            flipped.append((rule, after | {"before": before["standing"]}))
    found = differences(old, new)
    if arguments.json:
        rules = [asdict(rule) | judgement for rule, judgement in flipped]
        print(json.dumps({"differences": [asdict(each) for each in found], "rules": rules}))
    else:
        print("\n".join(map(str, found)) or "The models are the same.")
        for each in flipped:
            print("\nNow", "\n".join(rule_lines(*each)))
    return rules_status(judgement for _, judgement in flipped)


def _model(path: str, problem: str | None, arguments: Namespace, may_lack_proposals: bool) -> Model:
    rejected = arguments.reject
    if rejected and may_lack_proposals and not problem:
        found = read_model(Source.from_path(path, shared.limits()), limits=shared.limits())
        rejected = [each.id for each in found.proposals if each.id in rejected]
    return shared.load_model(path, problem, arguments.as_written, rejected).model
