"""Workflows of real business software, which are not part of the project."""

import csv
from functools import cache

import pytest

from planner.formats import Source, read_model
from planner.words import action_words
from tests.planner.formats.inputs import zipped
from tests.planner.formats.workflows.arrows import arrows
from tests.shared_data import shared_path


@cache
def load(name, as_written=False):
    source = Source.from_path(shared_path(f"real-workflows/{name}"))
    return read_model(source, as_written=as_written).model


def test_every_workflow_has_exactly_its_arrows():
    with shared_path("real-workflows/expected.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) == 88
    for row in rows:
        model = load(row["file"])
        owner = model.objects[0] if len(model.objects) == 1 else model.object(row["workflow"])
        (variable,) = owner.variables
        found = arrows(model, variable.key)
        assert len(found) == int(row["arrows"]), row
        assert found == arrows(load(row["file"], True), variable.key), row


def test_a_purchase_order_has_three_decisions():
    found = load("frappe/one-fm.json").object("Purchase Order").actions
    assert [(action_words(each), each.role, len(each.outcomes)) for each in found] == [
        ("Submit for Review", "Purchase User", 1),
        ("Approve, Reject or Return To Draft", "Employee", 3),
        ("Approve, Reject or Return To Pending Approver", "Purchase Manager", 3),
        ("Approve, Reject or Return To Pending Purchase Manager", "Finance Manager", 3),
    ]


@pytest.mark.parametrize("folders", [["symfony"], ["winzou"], ["symfony", "winzou"]])
def test_a_shop_in_one_archive(folders):
    paths = [path for each in folders for path in shared_path(f"real-workflows/{each}").iterdir()]
    model = read_model(zipped({path.name: path.read_bytes() for path in paths})).model
    order = [
        f"Order.{name}" for name in ("state", "checkoutState", "paymentState", "shippingState")
    ]
    assert list(model.variables) == [*order, "Payment.state", "Shipment.state"]
