import pytest

from planner.words import formula_words, humanize
from tests.planner.models import small_task


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("notChecked", "Not checked"),
        ("in_approval", "In approval"),
        ("BO001", "BO001"),
        ("sentToERP", "Sent to ERP"),
        ("delivery2", "Delivery 2"),
        ("v0", "V0"),
        ("_", "_"),
    ],
)
def test_names(name, words):
    assert humanize(name) == words


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("", "Always"),
        ("NOT TRUE", "Never"),
        ("NOT x:a", "X is not A"),
        ("y:a AND (x:a OR x:b)", "Y is A and X is any of A, B"),
        ("NOT (x:a OR x:b)", "X is none of A, B"),
        ("x:a OR y:a AND NOT x:b", "X is A or (Y is A and X is not B)"),
        ("x:c AND NOT (x:a OR NOT y:b)", "X is C and X is not A and Y is B"),
    ],
)
def test_formulas(formula, words):
    model = small_task({"x": "a b c", "y": "a b"}, {"go": (formula, "x:b")}, "x:b").model
    assert formula_words(model, model.actions[0].pre, "O") == words


def test_a_fact_of_another_object_names_it():
    task = small_task({"x": "a b"}, {}, "x:b")
    assert formula_words(task.model, task.goal[0]) == "X of O is B"
