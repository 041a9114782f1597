"""Show what a model holds."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.model import Action


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    shared.add_json(parser, "counts")


def run(arguments: Namespace) -> Status:
    imported = shared.model_of(arguments)
    model = imported.model
    counts = {
        "objects": len(model.objects),
        "variables": len(model.variables),
        "actions": len(model.actions),
    }
    if arguments.json:
        proposals = [asdict(proposal) for proposal in imported.proposals]
        notices = {"warnings": imported.warnings, "proposals": proposals}
        print(json.dumps({"name": model.name, **counts, **notices}))
        return Status.OK
    print(model.name, *(f"{kind}: {count:,}" for kind, count in counts.items()), sep="\n")
    for business_object in model.objects:
        print(f"\n{business_object.name}")
        for variable in business_object.variables:
            values = [
                f"{each} (initial)" if each == variable.initial else each
                for each in variable.values
            ]
            print(f"  {variable.name}: {', '.join(values)}")
        for action in business_object.actions:
            print(_action_lines(action))
    if imported.proposals:
        print("\nProposals")
    for proposal in imported.proposals:
        state = "" if proposal.applied else " (not applied)"
        print(f"  {proposal.id}{state}\n      {proposal.subject}: {proposal.text}")
    return Status.OK


def _action_lines(action: Action) -> str:
    marks = [
        f"by {action.role}" if action.role else "",
        "repeatable" if action.repeatable else "",
        "exceptional" if action.exceptional else "",
    ]
    details = f" [{', '.join(filter(None, marks))}]" if any(marks) else ""
    return f"  * {action.name}{details}" + (f"\n      {action.note}" if action.note else "")
