"""Show what a model holds."""

import json
from argparse import ArgumentParser, Namespace

from planner.cli import arguments as shared
from planner.cli.status import Status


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
        print(json.dumps({"name": model.name, **counts, "warnings": imported.warnings}))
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
            print(f"  * {action.name}")
    return Status.OK
