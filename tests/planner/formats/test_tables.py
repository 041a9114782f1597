import csv
import io

import pytest

from planner.formats import Source, read_model
from planner.formats.formula_syntax import effect_text, precondition_text
from tests.planner.formats.inputs import as_workbook, load, read_text, refusal

QUOTE = load("customer-quote.json").model
HEADER = ["Action name", "precondition", "effect"]
FIGURE_1 = [
    [action.name, precondition_text(action.pre, None), effect_text(action.outcomes, None)]
    for action in QUOTE.actions
]
INITIAL = [f"{key}:{value}" for key, value in QUOTE.initial.items()]
TABLE = """Object,Action,Precondition,Effect
Order,Send,state:draft,state:sent
,Pay,state:sent,state:paid

Object,Variable,Values,Initial status
Order,state,"draft, sent, paid",draft
"""


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return Source("table", text.getvalue().encode())


def assert_is_quote(source):
    model = read_model(source).model
    assert model.actions == QUOTE.actions
    assert model.initial == QUOTE.initial


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, *FIGURE_1, ["Initial statuses"], *([fact] for fact in INITIAL)],
        [HEADER, *FIGURE_1, ["Initial state", "", " AND ".join(INITIAL)]],
        [["Initial statuses:", *INITIAL], HEADER, *FIGURE_1],
        [
            [*HEADER, "Initial"],
            *([*row, fact] for row, fact in zip(FIGURE_1, [*INITIAL, ""], strict=True)),
        ],
        [
            ["(Draft) quotes; 2024"],
            ["", ""],
            ["", *(f" {heading.upper()} " for heading in HEADER)],
            *(["", *row, ""] for row in FIGURE_1),
            ["Start values"],
            ["Variable", "Initial value"],
            *(fact.split(":") for fact in INITIAL),
        ],
    ],
)
def test_layouts_of_figure_1(rows):
    for delimiter in ",;\t":
        assert_is_quote(as_csv(rows, delimiter))
    assert_is_quote(as_workbook(Quote=rows))


def test_sheet_named_for_its_content():
    assert_is_quote(as_workbook(Actions=[HEADER, *FIGURE_1], Initial=[[fact] for fact in INITIAL]))


def test_empty_object_cell_means_the_object_above():
    table = TABLE.replace(",Pay", ",Bill,state:sent,Invoice.state:sent\n,Pay")
    model = read_text(table + "Invoice,state,draft sent paid,draft").model
    assert [action.object for action in model.actions] == ["Order"] * 3
    assert {action.reads for action in model.actions} == {frozenset(["Order.state"])}


def test_names_that_are_headings_too():
    table = TABLE.replace("Order", "Item").replace(",Pay", "Item,Label")
    imported = read_text(table + "Item,label,no yes,no")
    assert [action.name for action in imported.model.actions] == ["Send", "Label"]
    assert (list(imported.model.variables), imported.warnings) == (["Item.state", "Item.label"], ())


def test_initial_facts_in_any_letter_case():
    model = read_text(TABLE + "Initial statuses\norder.STATE:Draft\nORDER.paid:no").model
    assert model.initial == {"Order.state": "draft", "Order.paid": "no"}
    assert len(model.objects) == 1


def test_column_without_a_heading_may_number_rows_but_hold_no_facts():
    rows = [["", *HEADER], *([number, *row] for number, row in enumerate(FIGURE_1))]
    assert_is_quote(as_csv([*rows, ["Initial statuses", *INITIAL]]))
    rows[1][0] = "CQ.approval:granted"
    assert "no heading" in refusal(as_csv(rows)).cause


def test_values_that_are_not_listed_come_with_a_warning():
    imported = read_text(TABLE.replace('"draft, sent, paid"', ""))
    assert imported.model == read_text(TABLE).model
    assert "misspellings" in imported.warnings[0]


def test_a_table_without_actions_comes_with_a_warning():
    variables = [["Object", "Variable", "Values", "Initial status"], ["O", "paid", "no, yes", "no"]]
    (warning,) = read_model(as_workbook(Actions=[HEADER], Variables=variables)).warnings
    assert "no actions" in warning


def test_facts_above_the_header_are_a_warning():
    (warning,) = read_text("Order,Undo,state:sent,state:draft\n" + TABLE).warnings
    assert warning.startswith("input, line 1: facts stand under no header")


def test_labels_in_any_column_order():
    model = read_text(TABLE + "Label,Note,Item\nIn\xa0work,,Order.state:draft").model
    assert model.variables["Order.state"].value_labels == {"draft": "In work"}


def test_unknown_column_is_a_warning():
    assert "'Owner'" in read_text(TABLE.replace("Effect", "Effect,Owner")).warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("Precondition", "Precondtion", 1, "no column 'Precondition'"),
        ("Action", "Step", 2, "under no header"),
        ("state:paid", "state:payd", 3, "nearest is 'paid'"),
        ("Order,Send", "Ordre,Send", 2, "nearest is 'Order'"),
        (",Pay", ",Send", 3, "defined twice"),
        (",Pay", ",", 3, "no name"),
        (",Pay", ',"Pay', 3, "quotes"),
        ('"draft, sent, paid"', "draft, sent, paid", 6, "no heading"),
        ("Order,state,", "Order,Invoice.state,", 6, "two objects"),
        (",draft\n", ",\n", 6, "no initial status"),
        (",draft\n", ",draft\nInitial status,state:sent", 7, "two initial statuses"),
    ],
)
def test_error_names_its_line_and_cause(old, new, line, cause):
    error = refusal(TABLE.replace(old, new))
    assert (error.file, error.line) == ("input", line)
    assert cause in error.cause


def test_table_without_initial_statuses():
    assert "no initial statuses" in refusal(as_csv([HEADER, *FIGURE_1])).cause


@pytest.mark.parametrize(("pre", "cause"), [("=A1", "no result"), ("CQ.x:y", "no variable 'x'")])
def test_workbook_error_names_sheet_and_row(pre, cause):
    rows = [HEADER, [], ["Act", pre, "NOTHING"]]
    error = refusal(as_workbook(Steps=rows, Initial=[[fact] for fact in INITIAL]))
    assert error.line == 3
    assert "'Steps'" in error.cause
    assert cause in error.cause


@pytest.mark.parametrize("dash", ["-", "\N{EN DASH}", "\N{EM DASH}"])
def test_a_dash_is_no_precondition(dash):
    model = read_text(TABLE.replace("Send,state:draft", f"Send,{dash}")).model
    assert precondition_text(model.actions[0].pre, None) == ""


def test_a_cell_may_be_very_long():
    model = read_text(TABLE.replace("state:draft", " OR ".join(["state:draft"] * 10_000))).model
    assert len(model.actions[0].pre.operands) == 10_000
