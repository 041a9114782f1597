"""Headings that tables may have used otherwise before they had a meaning."""

import pytest

from tests.planner.formats.inputs import read_text, refusal

VARIABLES = "Object,Variable,Values,Initial\nO,x,a b,a\n"


@pytest.mark.parametrize(
    "table",
    [
        "Action,Precondition,Effect,Ergebnis\nGo,x:a,x:b,fertig",
        "Action,Precondition,Ergebnis,Effect\nGo,x:a,fertig,x:b",
        "Action,Precondition,Wirkung,Ergebnis,Effect\nGo,x:a,gut,fertig,x:b",
    ],
)
def test_an_english_heading_outranks_its_synonym(table):
    imported = read_text(VARIABLES + table)
    assert imported.model == read_text(VARIABLES + "Action,Precondition,Effect\nGo,x:a,x:b").model
    assert "the column 'Ergebnis' was ignored, and 'Effect' used" in imported.warnings[-1]


@pytest.mark.parametrize("headings", ["Effect,Outcome", "Effekt,Ergebnis"])
def test_two_headings_of_equal_rank_are_refused(headings):
    assert "twice" in refusal(f"{VARIABLES}Action,Precondition,{headings}\nGo,x:a,x:b,x:a").cause


def test_free_text_under_a_mark_is_no_fault():
    imported = read_text(VARIABLES + "Action,Precondition,Effect,Ausnahme\nGo,x:a,x:b,Export")
    assert not imported.model.actions[0].exceptional
    assert "cell D4: what is neither yes nor no was read as not exceptional" in imported.warnings[0]
