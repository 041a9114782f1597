import json
from dataclasses import replace

import pytest

from planner.analysis.differences import differences
from planner.formats.model_file import from_document
from planner.labels import with_labels
from tests.planner.formats.inputs import model_file
from tests.planner.models import document

PRE, EFFECT = "v:a AND NOT (w:x OR v:b)", "v:b AND w:x OR v:a"


def model(pre=PRE, effect=EFFECT, action="Do", **variables):
    return from_document(document({"v": "a b", "w": "x y"} | variables, {action: (pre, effect)}))


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        (model(), []),
        (model(pre="NOT v:b AND (NOT w:x AND v:a) AND v:a"), []),
        (model(effect="w:x AND v:b OR v:a"), []),
        (model(v="a b c"), ["Value “C” of V added"]),
        (model(v="b a"), ["Initial status of V changed: A → B"]),
        (model(u="p q"), ["Status variable “U” added"]),
        (model(action="Redo"), ["Action “Redo” added", "Action “Do” removed"]),
        (
            model(pre="v:a OR NOT (w:x OR v:b)"),
            [
                "Precondition of “Do” changed: V is A and W is not X and V is not B"
                " → V is A or (W is not X and V is not B)"
            ],
        ),
        (model(effect="v:a"), ["Effect of “Do” changed: V is B and W is X, or V is A → V is A"]),
        (
            model(effect="v:a OR v:b AND w:x"),
            [
                "Order of the outcomes of “Do” changed: V is B and W is X, or V is A"
                " → V is A, or V is B and W is X"
            ],
        ),
        (with_labels(model(), {"O.v:a": "Open"}), ["Value of V relabelled: A → Open"]),
        (with_labels(model(), {"O/Do": "Go"}), ["Action relabelled: Do → Go"]),
    ],
)
def test_each_change_is_told_once(new, expected):
    assert [str(each).removeprefix("O: ") for each in differences(model(), new)] == expected


def test_what_is_gone_is_told_in_the_old_words():
    old = with_labels(model(v="a b c", u="p q"), {"O.v:c": "Closed"})
    assert [str(each) for each in differences(old, model())] == [
        "O: Value “Closed” of V removed",
        "O: Status variable “U” removed",
    ]
    (gone,) = differences(old, replace(old, objects=()))
    assert str(gone) == "O: Business object removed"


def test_roles_marks_and_notes():
    def model(**keys):
        entries = json.loads(model_file())
        entries["objects"][0]["actions"][0].update(keys)
        return from_document(entries)

    old, new = (
        model(role="Clerk", repeatable=True),
        model(role="Boss", exceptional=True, note="Rare"),
    )
    assert list(map(str, differences(old, new))) == [
        "O: Role of “Act” changed: Clerk → Boss",
        "O: Mark “Repeatable” of “Act” removed",
        "O: Mark “Last resort” of “Act” added",
        "O: Note of “Act” added: Rare",
    ]
