"""Tables as analysts keep them."""

import io

import pytest
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from planner.formats import Source, read_model, table_template
from planner.formats.formula_syntax import effect_text, precondition_text
from tests.planner.formats.inputs import as_workbook, load, read_text, refusal

HEADER = ["Object", "Action", "Precondition", "Effect"]
STATUSES = [
    ["Object", "Variable", "Values", "Initial status"],
    ["Sales Order", "Approval", "Not Started, Open (Tentative), Granted, Refused", "Not Started"],
    ["Sales Order", "Terms and Conditions", "Read and Signed\nUnread", "Unread"],
    ["Invoice", "payment", "notPaid, paid", "Not paid"],
]
ACTIONS = [
    HEADER,
    ["Sales Order", "Decide", "", "Approval:Granted"],
    ["Invoice", "Old", "payment:notPaid", "payment:paid"],
    ["", "Pay", "payment:notPaid", "payment:paid"],
]


def texts(model):
    return {
        each.name: (
            precondition_text(each.pre, each.object),
            effect_text(each.outcomes, each.object),
        )
        for each in model.actions
    }


def with_formulas(pre="", effect="NOTHING"):
    return as_workbook(A=[HEADER, ["Sales Order", "Act", pre, effect]], S=STATUSES)


def edited(source, edit, sheet="A"):
    workbook, file = load_workbook(io.BytesIO(source.data)), io.BytesIO()
    edit(workbook[sheet])
    workbook.save(file)
    return Source("table", file.getvalue())


@pytest.mark.parametrize(
    ("name", "action", "pre", "effect"),
    [
        ("merged-precondition.xlsx", "Send invoice", "approval:granted", "billing:billed"),
        ("equals.csv", "Decide", "approval:open", "approval:granted OR approval:refused"),
        (
            "german-headings.csv",
            "Prüfen",
            "Freigabe:offen",
            "Freigabe:erteilt OR Freigabe:abgelehnt",
        ),
        ("object-with-blank.csv", "Decide", "approval:open", "approval:granted"),
        ("status-with-blank-used.csv", "Submit", "Approval:Not_Started", "Approval:In_Approval"),
        (
            "und-oder.csv",
            "Decide",
            "approval:open AND NOT delivery:shipped",
            "approval:granted OR approval:refused",
        ),
    ],
)
def test_files_that_are_read_without_a_word(name, action, pre, effect):
    imported = load(f"tables/{name}")
    assert (texts(imported.model)[action], imported.warnings) == ((pre, effect), ())


@pytest.mark.parametrize(
    ("name", "named"),
    [
        ("hidden-sheet", "'Ship at once'"),
        ("struck-row", "'Ship at once'"),
        ("sheet-skipped", "'More'"),
    ],
)
def test_files_with_something_left_out(name, named):
    imported = load(f"tables/{name}.xlsx")
    assert list(texts(imported.model)) == ["Decide", "Ship"]
    assert [named in warning for warning in imported.warnings] == [True]


def test_a_name_with_blanks_is_one_name_and_is_found_again():
    model = load("tables/status-with-blank.csv").model
    variable = model.variables["Order.Approval"]
    assert variable.values == ("New", "In_Approval", "Granted", "Refused")
    assert variable.value_labels == {"In_Approval": "In Approval"}
    assert model.fact("order.approval: in approval").value == "In_Approval"
    assert load("tables/object-with-blank.csv").model.object("Sales Order").label == "Sales Order"


def test_a_sheet_for_each_object():
    model = load("tables/sheet-per-object.xlsx").model
    assert list(model.variables) == ["Order.approval", "Invoice.payment"]
    assert [action.object for action in model.actions] == ["Order", "Invoice"]


def test_a_sheet_named_after_an_object_holds_its_actions():
    rows = [HEADER[1:], ["Bill", "", "Sales Order.Approval = Granted"]]
    assert read_model(as_workbook(Invoice=rows, S=STATUSES)).model.actions[0].object == "Invoice"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Approval = Not Started", "Approval:Not_Started"),
        ("not approval:not started", "NOT Approval:Not_Started"),
        ("Approval is Not Started", "Approval:Not_Started"),
        ("Approval is not Granted", "NOT Approval:Granted"),
        (
            "Approval <> Granted und Approval≠Refused",
            "NOT Approval:Granted AND NOT Approval:Refused",
        ),
        ("NOT(Approval=Open (Tentative))", "NOT Approval:Open_Tentative"),
        (
            "Terms and Conditions: Read and Signed and Invoice.payment == not paid",
            "Terms_and_Conditions:Read_and_Signed AND Invoice.payment:notPaid",
        ),
        ("Approval:Granted OR_x000D_\nApproval:Refused", "Approval:Granted OR Approval:Refused"),
        ("Approval:Granted\r\nODER WAHR", "Approval:Granted OR TRUE"),
    ],
)
def test_formulas_in_words(typed, meant):
    assert texts(read_model(with_formulas(typed)).model)["Act"][0] == meant


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Approval:Granted, Approval:Refused", "write OR between outcomes"),
        ("Approval = Granted; Refused", "write OR between outcomes"),
        ("Approval = Granted\nApproval = Refused", "AND or OR is missing"),
        ("Approval = Granted OR Refused", "'Refused' is not a fact; write 'Approval = Refused'"),
        ("(all done)", "'all done' is not a fact; write 'Variable = Value'"),
        ("Approval = Okay", "'Granted', 'Refused'"),
        ("Approval = !Granted", "no value '!Granted'"),
        ("Approval = Not Granted", "no value 'Not_Granted'"),
        ("Approval >= Granted", "no variable"),
        ("Approval =", "is not a fact"),
    ],
)
def test_what_could_be_misread_is_refused(typed, cause):
    error = refusal(with_formulas(effect=typed))
    assert error.cause.startswith("sheet 'A', cell D2: ")
    assert cause in error.cause


def hide_row(sheet):
    sheet.row_dimensions[3].hidden = True


def filter_row(sheet):
    hide_row(sheet)
    sheet.auto_filter.ref = "A1:D4"


def strike_name(sheet):
    sheet["B3"].font = Font(strike=True)


def hide_column(sheet):
    sheet.column_dimensions["C"].hidden = True


def comment(sheet):
    sheet["C3"].comment = Comment("Only with approval", "")


@pytest.mark.parametrize(
    ("edit", "is_kept", "words"),
    [
        (hide_row, False, "Hidden rows were left out: 'Old' (sheet 'A', row 3)"),
        (strike_name, False, "struck through were left out: 'Old' (sheet 'A', row 3)"),
        (filter_row, True, "read all the same: 'Old'"),
        (hide_column, True, "read all the same: 'Precondition' (sheet 'A', cell C1)"),
        (comment, True, "comments"),
    ],
)
def test_nothing_is_skipped_or_read_unseen_without_a_word(edit, is_kept, words):
    imported = read_model(edited(as_workbook(A=ACTIONS, S=STATUSES), edit))
    invoice = imported.model.object("Invoice")
    assert [each.name for each in invoice.actions] == ["Old"] * is_kept + ["Pay"]
    assert all(each.reads for each in invoice.actions)
    assert [words in warning for warning in imported.warnings] == [True]


def test_struck_words_in_a_cell_are_left_out():
    def strike(sheet):
        gone = TextBlock(InlineFont(strike=True), " OR Approval:Refused")
        sheet["C2"] = CellRichText("Approval:Granted", gone)

    imported = read_model(edited(with_formulas(), strike))
    assert texts(imported.model)["Act"][0] == "Approval:Granted"
    assert "'OR Approval:Refused' (sheet 'A', cell C2)" in imported.warnings[0]


def test_a_cell_merged_across_columns_counts_for_each_but_a_title_does_not():
    def merge(sheet):
        sheet.merge_cells("B3:C3")
        sheet.merge_cells("A1:C1")

    rows = [["Orders"], ["Status", "Pay", "Waive"], ["Open", "Settled"]]
    model = read_model(edited(as_workbook(A=rows), merge)).model
    assert list(texts(model)) == ["Pay", "Waive"]


def test_an_error_tells_what_was_left_out():
    source = edited(with_formulas(), lambda sheet: setattr(sheet, "sheet_state", "hidden"), "S")
    error = refusal(source)
    assert "no initial statuses" in error.cause
    assert "Hidden sheets were left out: 'S'" in str(error)


def test_one_reading_reports_every_fault_with_its_cell():
    actions = [
        [*HEADER, "Repeatable"],
        ["Sales Order", "A", "Approval:Grnted AND Aproval:Refused", "Approval:Granted, x:y"],
        ["Sales Order", "A", "", "", "perhaps"],
        ["Invoyce", "B", "", "NOTHING"],
    ]
    statuses = [*STATUSES, ["Invoice", "a", "x, x", "y"], ["Invoice", "b", "x, y", ""]]
    error = refusal(as_workbook(A=actions, S=statuses))
    cells = {"A": "C2 C2 D2 B3 D3 A4", "S": "C5 D5 D6"}
    assert [each.cause.partition(":")[0] for each in error.each] == [
        f"sheet '{sheet}', cell {cell}" for sheet in cells for cell in cells[sheet].split()
    ]
    assert len(str(error).splitlines()) == 9


def test_very_many_faults_are_cut_short():
    rows = [HEADER, *(["Invoice", f"A{n}", "", "x:y"] for n in range(500))]
    assert refusal(as_workbook(A=rows, S=STATUSES)).more[-1].cause.startswith("only the first 100")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_is_read_without_a_word(kind):
    imported = read_model(Source("Our orders", table_template(kind).data))
    assert (imported.model.name, imported.warnings) == ("Our orders", ())
    assert {each.role for each in imported.model.actions} == {"Clerk", "Manager"}


def test_leftovers_of_the_template_are_harmless():
    template = table_template("csv").data.decode()
    own = 'Invoice,Payment,"Open, Paid",Open\n\nItem,Label\nQuote,Gone\n'
    imported = read_text(
        template.replace("Order,Check", "Invoice,Pay,,Payment=Paid\nOrder,Check") + own
    )
    assert list(texts(imported.model)) == ["Pay"]
    assert list(imported.model.variables) == ["Invoice.Payment"]
    assert ["'Order'" in imported.warnings[0], "'Quote'" in imported.warnings[1]] == [True, True]
    used = template.replace(
        "Order,Check", "Invoice,Pay,Order.Dispatch=Sent,Payment=Paid\nOrder,Check"
    )
    assert len(read_text(used + own).model.objects) == 2
