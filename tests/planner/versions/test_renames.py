import json
import random

import pytest

from planner.errors import InputError
from planner.formats.model_file import from_document
from planner.versions.renames import Renames, checked_renames
from planner.versions.suggestions import suggested_renames
from tests.planner.models import DATA, document, stored_model

QUOTE = stored_model("customer-quote.json")


def quote_with(*replacements):
    text = (DATA / "customer-quote.json").read_text()
    for was, now in replacements:
        assert was in text
        text = text.replace(was, now)
    return from_document(json.loads(text))


def test_children_follow_their_holder_and_names_can_swap():
    renames = Renames.of({"A": "B", "B": "A", "A.v:x": "y"}, {"B.v": "w", "B/Do: a/b.c": "Go"})
    items = ["A.v:x", "B.v:x", "A/Do: a/b.c", "A/Other"]
    assert [renames.item(each) for each in items] == ["B.w:y", "A.v:x", "B/Go", "B/Other"]


def test_an_item_whose_name_is_taken_is_gone():
    renames = Renames.of({"O.v:a": "b"})
    assert (renames.item("O.v:a"), renames.item("O.v:b")) == ("O.v:b", None)
    assert renames.inverse().item("O.v:a") is None


def test_the_inverse_gives_every_item_back():
    items = [f"{o}.{v}:{x}" for o in "ABC" for v in "abc" for x in "abc"]
    for seed in range(50):
        rng, rounds = random.Random(seed), []
        for _ in range(4):
            holder, names = rng.choice([("", "ABC"), ("A.", "abc"), ("B.a:", "abc")])
            pairs = zip(rng.sample(names, 2), rng.sample(names, 2), strict=True)
            rounds.append({holder + was: now for was, now in pairs})
        renames = Renames.of(*rounds)
        assert [renames.inverse().spelling(renames.spelling(x)) for x in items] == items, seed


def test_what_a_user_types_takes_the_models_spelling():
    new = quote_with(('"CQ"', '"Quote"'), ("notGranted", "refused"))
    typed = {"cq.Approval:NOTGRANTED": "Refused", "cq": "quote", "CQ/Submit CQ": "submit cq"}
    told = checked_renames(typed, QUOTE, new)
    assert told.rounds == ({"CQ": "Quote", "CQ.approval:notGranted": "refused"},)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"O.v:z": "c"}, "in the old version, O.v has no value 'z'"),
        ({"O.v:a": "z"}, "in the new version, O.v has no value 'z'"),
        ({"O.v": "v:c"}, "give one name"),
        ({"O.v:a": "c", "O.v:b": "c"}, "cannot both be renamed to 'c'"),
        ({"": "O"}, "has no object ''"),
    ],
)
def test_a_wrong_rename_is_refused(typed, cause):
    old, new = (from_document(document({"v": values}, {})) for values in ("a b", "c d"))
    with pytest.raises(InputError, match=cause):
        checked_renames(typed, old, new)


def test_suggestions_go_by_structure_as_well_as_by_name():
    new = quote_with(
        ('"CQ"', '"Offer"'),
        ("notGranted", "refused"),
        ("archiving", "storage"),
        ("Submit CQ", "Send to the customer"),
    )
    assert suggested_renames(QUOTE, new) == {
        "CQ": "Offer",
        "CQ.approval:notGranted": "refused",
        "CQ.archiving": "storage",
        "CQ/Submit CQ": "Send to the customer",
    }
    assert "CQ" not in suggested_renames(QUOTE, new, Renames.of({"CQ": "Offer"}))


def test_unlike_things_and_equal_rivals_are_not_suggested():
    def model(**actions):
        return from_document(document({"v": "a b", "w": "x y"}, actions))

    old = model(Pay=("v:a", "v:b"))
    assert suggested_renames(old, model(Ship=("w:x", "w:y"))) == {}
    assert suggested_renames(old, model(Cash=("v:a", "v:b"), Wire=("v:a", "v:b"))) == {}
