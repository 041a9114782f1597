"""Show what changed between two versions of a model, and which rules flip."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import asdict, replace
from shlex import quote

from planner.analysis.differences import differences
from planner.analysis.exploration import flips
from planner.cli import arguments as shared
from planner.cli.rules import add_answer_options, explorer_of, rule_lines, rules_of, rules_status
from planner.cli.status import Status
from planner.formats import Source, read_model
from planner.labels import inherit_labels
from planner.model import Model
from planner.versions.correspondence import Correspondence
from planner.versions.items import with_facts_respelt
from planner.versions.renames import checked_renames
from planner.versions.suggestions import suggested_renames


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help=shared.MODEL_KINDS)
    parser.add_argument("new", metavar="NEW", help="its next version")
    for side in ("old", "new"):
        purpose = f"the PDDL problem of {side.upper()}"
        parser.add_argument(f"--{side}-problem", metavar="PROBLEM", help=purpose)
    parser.add_argument("--rules", metavar="FILE", help="tell which rules in a JSON file flip")
    add_rename_flag(parser)
    shared.add_proposal_flags(parser)
    add_answer_options(parser)


def add_rename_flag(parser: ArgumentParser) -> None:
    purpose = "an item of the old version and its new name, such as CQ.approval:granted=given"
    parser.add_argument(
        "--rename", metavar="ITEM=NAME", type=_rename, action="append", default=[], help=purpose
    )


def suggestion_lines(suggested: dict[str, str]) -> list[str]:
    """Each suggestion as the flag that accepts it."""
    flags = [
        "  --rename " + quote(("=>" if "=" in item + name else "=").join([item, name]))
        for item, name in suggested.items()
    ]
    return ["These look like renames. If they are, add:", *flags] if flags else []


def _rename(text: str) -> tuple[str, str]:
    """An action's name may hold `=` itself, and is then parted from the new one by `=>`."""
    item, sign, name = text.partition("=>" if "=>" in text else "=")
    if not (item.strip() and sign and name.strip()):
        raise ArgumentTypeError(f"write ITEM=NAME, not '{text[:200]}'")
    return item.strip(), name.strip()


def run(arguments: Namespace) -> Status:
    old = _model(arguments.old, arguments.old_problem, arguments, may_lack_proposals=True)
    new = _model(arguments.new, arguments.new_problem, arguments, may_lack_proposals=False)
    renames = checked_renames(dict(arguments.rename), old, new)
    new = inherit_labels(new, old, renames)
    spelling = Correspondence(old, new, renames).spelling
    explorers = [explorer_of(model, arguments) for model in (old, new)]
    flipped = []
    for rule in rules_of(arguments):
        statuses = tuple(with_facts_respelt(each, spelling) for each in rule.statuses)
        before = explorers[0].judge(rule)
        after = explorers[1].judge(replace(rule, statuses=statuses))
        if flips(before, after):
            flipped.append((rule, after | {"before": before["standing"]}))
    found, suggested = differences(old, new, renames), suggested_renames(old, new, renames)
    if arguments.json:
        rules = [asdict(rule) | judgement for rule, judgement in flipped]
        answer = {"differences": [asdict(each) for each in found], "rules": rules}
        print(json.dumps(answer | {"suggested_renames": suggested}))
    else:
        print("\n".join(map(str, found)) or "The models are the same.")
        if suggested:
            print("", *suggestion_lines(suggested), sep="\n")
        for each in flipped:
            print("\nNow", "\n".join(rule_lines(*each)))
    return rules_status(judgement for _, judgement in flipped)


def _model(path: str, problem: str | None, arguments: Namespace, may_lack_proposals: bool) -> Model:
    rejected = arguments.reject
    if rejected and may_lack_proposals and not problem:
        found = read_model(Source.from_path(path, shared.limits()), limits=shared.limits())
        rejected = [each.id for each in found.proposals if each.id in rejected]
    return shared.load_model(path, problem, arguments.as_written, rejected).model
