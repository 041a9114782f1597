"""Text that would show if anything took it for HTML, XML or a formula."""

import json
from xml.sax.saxutils import quoteattr

from tests.samweb.inputs import QUOTE, bpmn

TEXT = "=1+\"'></title></textarea></script><i data-injected>&amp;</i>"


def marked_model(name=TEXT):
    """The customer quote, with the text in every name and label that can hold it."""
    model = json.loads(QUOTE.read_text(encoding="utf-8")) | {"name": name}
    for owner in model["objects"]:
        owner["label"] = TEXT
        for action in owner["actions"]:
            action["name"] = f"{TEXT} {action['name']}"
        for variable in owner["variables"]:
            variable["label"] = f"{TEXT} {variable['name']}"
    return model


def marked_process(text=TEXT, goal="CQ.submission:submitted"):
    """One step of that name and goal."""
    attributes = f'name={quoteattr(text)} xmlns:sam="urn:samweb:bpmn:1" sam:goal="{goal}"'
    return bpmn().replace('name="New step"', attributes)
