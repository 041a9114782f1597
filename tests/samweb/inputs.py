"""Files to send to the application."""

import json
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile

from samweb.processes.documents import blank_document
from tests.planner import models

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


def counter():
    """A model file and a goal whose plan is too long to be found."""
    variables, actions, goal = models.counter(40)
    return json.dumps(models.document(variables, actions)).encode(), models.facts(goal)
