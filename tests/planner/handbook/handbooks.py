"""Handbooks to test, and their text."""

from functools import cache

from planner import examples
from planner.formats import Source, read_model
from planner.handbook import Cover, build_handbook
from planner.model import Model
from tests.planner.bpmn.plans import DATA

MODEL = read_model(Source.from_path(examples.MODEL)).model
NO_MODEL = Model("", ())
ORDER_TO_CASH = (DATA / "faults/processes/order-to-cash-edited.bpmn").read_text(encoding="utf-8")
COVER = Cover("Orders", "Draft, revision 3", (("Status", "Draft"),), ("Not approved.",))


def handbook(xml, model=MODEL, cover=COVER):
    return build_handbook(model, xml, cover)


@cache
def order_to_cash():
    return handbook(ORDER_TO_CASH)


def texts(book):
    """The text of each field of each step, by the step's number and name."""
    return {
        str(step.link): {str(field): step.text(field) for field in step.fields}
        for step in book.steps
    }


def pictures(book):
    entries = (*book.processes, *book.steps)
    return [each for entry in entries for each in entry.pictures_before + entry.pictures]
