"""The Word and Excel files hold the handbook, and users' text stays text in them."""

from io import BytesIO
from zipfile import ZipFile

import docx
import openpyxl
import pytest
from lxml import etree

from planner.handbook import Cover
from planner.handbook.excel import write_excel
from planner.handbook.word import write_word
from tests.markup import TEXT
from tests.planner.conformance.sketch import Sketch
from tests.planner.handbook.handbooks import handbook, order_to_cash, pictures

NAMES = [TEXT, "=1+1", "#N/A", "注文を確認する", "تأكيد الطلب", "x" * 40_000]


@pytest.fixture(scope="module")
def marked():
    details = {f"t{place}": {"name": name} for place, name in enumerate(NAMES)}
    cover = Cover("=A1\x00\x1b" + "y" * 300, "Draft", (("Team", "@SUM(1)\x07"),))
    return handbook(Sketch(" > ".join(details), **details).xml, cover=cover)


def test_word_has_every_step_line_link_and_diagram():
    book = order_to_cash()
    data = write_word(book)
    document = docx.Document(BytesIO(data))
    headings = [each.text for each in document.paragraphs if each.style.name.startswith("Heading")]
    assert [each.split("   ")[0] for each in headings[2:]] == [str(s.link) for s in book.steps]
    cells = {cell.text for table in document.tables for row in table.rows for cell in row.cells}
    assert {step.text(field) for step in book.steps for field in step.fields} <= cells

    body = document.element
    assert set(body.xpath("//w:hyperlink/@w:anchor")) <= set(
        body.xpath("//w:bookmarkStart/@w:name")
    )
    (section,) = document.sections
    assert "Draft, revision 3" in section.footer.paragraphs[0].text
    room = section.page_width - section.left_margin - section.right_margin
    assert [shape.width <= room for shape in document.inline_shapes] == [True] * len(pictures(book))
    assert sum(name.endswith(".svg") for name in ZipFile(BytesIO(data)).namelist()) == len(
        pictures(book)
    )


def test_excel_has_a_row_for_each_step():
    workbook = openpyxl.load_workbook(BytesIO(write_excel(order_to_cash())))
    headings, *rows = workbook["Steps"].values
    steps = {row[0]: dict(zip(headings, row, strict=True)) for row in rows}
    assert list(steps) == [step.number for step in order_to_cash().steps]
    assert [steps["4.10"][each] for each in ("Part of", "May fail", "Needs", "On failure")] == [
        *("4 Release order", "Yes", "Credit is Exceeded", "The whole process stops (“Stopped”).")
    ]
    assert ("Status", "Draft") in workbook["About"].values


def test_text_stays_text_in_word(marked):
    data = write_word(marked)
    archive = ZipFile(BytesIO(data))
    for name in archive.namelist():
        if name.endswith((".xml", ".svg")):
            assert etree.fromstring(archive.read(name)).xpath("//*[@data-injected]") == []
    paragraphs = [each.text for each in docx.Document(BytesIO(data)).paragraphs]
    assert paragraphs[0].startswith("=A1\ufffd\ufffdy")
    assert {f"{number} {name}" for number, name in enumerate(NAMES, 1)} <= set(paragraphs)


def test_text_stays_text_in_excel(marked):
    workbook = openpyxl.load_workbook(BytesIO(write_excel(marked)))
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    *whole, long = (cell.value for cell in workbook["Steps"]["B"][1:])
    assert whole == NAMES[:-1]
    assert len(long) == 32_767
    assert "cut short" in long
