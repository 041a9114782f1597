"""Files to send to the application."""

import json
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile

from samweb.processes.documents import blank_document

DATA = Path(__file__).parent.parent / "data"
QUOTE = DATA / "customer-quote.json"
QUOTE_GOAL = ["CQ.followUp:documentCreated", "CQ.archiving:archived"]


def upload(data, name="model.json"):
    return SimpleUploadedFile(name, data)


def bpmn(step="New step"):
    return blank_document().xml.replace("New step", step)


def model_file(name, variables, actions):
    """A model of the one object `X`, whose variables are `no` at first and may become `yes`."""
    entries = [{"name": each, "values": ["no", "yes"], "initial": "no"} for each in variables]
    objects = [{"name": "X", "variables": entries, "actions": actions}]
    return json.dumps({"format": "sam-model/1", "name": name, "objects": objects}).encode()


def counter(bits=40):
    """A model and a goal whose shortest plan counts through every number of that many bits."""
    names = [f"bit{index}" for index in range(bits)]
    actions = [
        {
            "name": f"Carry into {name}",
            "pre": " AND ".join([f"{name}:no", *(f"{lower}:yes" for lower in names[:index])]),
            "effect": " AND ".join([f"{name}:yes", *(f"{lower}:no" for lower in names[:index])]),
        }
        for index, name in enumerate(names)
    ]
    return model_file("Counter", names, actions), [f"X.{name}:yes" for name in names]
