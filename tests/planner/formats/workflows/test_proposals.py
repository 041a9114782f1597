import json
import random

import pytest

from tests.planner.formats.inputs import read_text, refusal
from tests.planner.formats.workflows.arrows import actions, arrows
from tests.planner.formats.workflows.samples import SAMPLES, frappe


def read(*moves, **options):
    """Each move is "From/Action/To/Role/Guard"; the last two may be left out."""
    return read_text(json.dumps(frappe([move.split("/") for move in moves])), **options)


def decisions(imported):
    return [(each.name, each.role) for each in imported.model.actions if each.repeatable]


@pytest.mark.parametrize(
    ("moves", "expected"),
    [
        (["A/Reject/C/Boss", "A/Go on/B/Boss"], [("Go on or Reject", "Boss")]),
        (["A/Yes/B", "A/Other/Declined"], [("Yes or Other", "")]),
        (["A/Freigeben/B", "A/Ablehnen/C"], [("Freigeben or Ablehnen", "")]),
        (["A/Signed/B", "A/Not signed/C"], [("Signed or Not signed", "")]),
        (["A/Submit/B", "B/Pay/C", "B/Return/A"], [("Pay or Return", "")]),
        (["A/Submit/B", "B/Approve/C", "B/Edit/A"], [("Approve or Edit", "")]),
        (["A/Submit/B/Clerk", "B/Sign/C/Legal", "B/Query/A/Legal"], [("Sign or Query", "Legal")]),
        (["A/Go/B/X", "A/Reject/C/X", "A/Go/B/Y", "A/Reject/C/Y"], [("Go or Reject", "X or Y")]),
        (["A/Go/B/Boss", "A/Reject/C"], [("Go or Reject", "Boss")]),
        (["A/Go/B", "A/Reject/C", "A/Cancel/D", "A/Save/A"], [("Go or Reject", "")]),
        (["A/Approve/Cancelled", "A/Reject/C"], [("Approve or Reject", "")]),
        (["A/Go/B/Boss", "A/Reject/C/Audit"], []),
        (["A/Ship/B", "A/Hold/C"], []),
        (["A/Pack/B", "B/Ship/C", "B/Unpack/A"], []),
        (["Delivered/Install/B", "Delivered/Return/C"], []),
        (["A/Approve/B", "A/Reject/B"], []),
    ],
)
def test_decisions(moves, expected):
    assert decisions(read(*moves)) == expected
    assert decisions(read(*moves, as_written=True)) == []


def test_a_role_with_only_some_answers_does_not_bypass_the_decision():
    (action,) = read("A/Go/B/Boss/small", "A/Reject/C/Boss", "A/Go/B/Admin").model.actions
    assert action.role == "Boss"
    assert action.note == "Go \N{EN DASH} Only if small; Go \N{EN DASH} Also open to Admin"


def test_one_name_with_several_targets_is_declared_and_no_proposal():
    imported = read("A/Check/B/Boss/big", "A/Check/C/Boss", as_written=True)
    assert (decisions(imported), imported.proposals) == ([("Check", "Boss")], ())


def test_cancelling_or_skipping_is_a_last_resort():
    moves = ["A/Cancel/X", "B/Cancel/X", "A/Drop/Voided", "Cancelled/Uncancel/A", "A/Go/B"]
    imported = read(*moves, "Cancel pending/Confirm/Cancelled", "A/Skip check/C")
    assert [each.name for each in imported.model.actions if each.exceptional] == [
        "Cancel",
        "Drop",
        "Skip check",
    ]
    assert len(imported.proposals) == 3


def test_each_proposal_can_be_rejected():
    moves = ["A/Go/B", "A/Reject/X", "B/Go/C", "B/Reject/X", "A/Cancel/Y"]
    imported = read(*moves, rejected=["claim-decision-b"])
    assert [(each.id, each.applied) for each in imported.proposals] == [
        ("claim-decision-a", True),
        ("claim-decision-b", False),
        ("claim-last-resort-cancel", True),
    ]
    assert list(actions(imported.model)) == ["Go or Reject", "Go", "Reject", "Cancel"]


def test_an_unknown_proposal_is_an_error():
    error = refusal(SAMPLES["frappe"], rejected=["claim-decision"])
    assert "nearest is 'claim-decision-in-review'" in error.cause


def test_equal_names_are_told_apart_and_keep_their_wording():
    model = read("A/Done/B", "B/Done/C").model
    assert [(each.name, each.label) for each in model.actions] == [
        ("Done (from A)", "Done"),
        ("Done (from B)", "Done"),
    ]


def test_the_arrows_are_exact_whatever_is_rejected():
    rng = random.Random(0)
    names, statuses = ["Approve", "Reject", "Return", "Cancel", "Go", ""], [*"ABCD", "Cancelled"]
    proposed = 0
    for _ in range(200):
        moves = [
            [rng.choice(each) for each in (statuses, names, statuses, ["", "X", "Y"])]
            for _ in range(rng.randint(1, 14))
        ]
        texts = ["/".join(move) for move in moves]
        ids = [each.id for each in read(*texts).proposals]
        proposed += len(ids)
        model = read(*texts, rejected=rng.sample(ids, rng.randint(0, len(ids)))).model
        assert arrows(model) == {(move[0], move[2]) for move in moves if move[0] != move[2]}
        assert len(actions(model)) == len(model.actions)
    assert proposed > 200
