"""A handbook as a Word file on A4, with real headings, and links between its steps."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from docx.shared import Mm
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from planner.handbook import word_parts
from planner.handbook.document import KEY, Entry, Handbook, Line, Link, Picture, printable

_LABELLED = (Mm(30), Mm(150))
_OVERVIEW = (Mm(65), Mm(50), Mm(65))
_ROLES = (Mm(50), Mm(130))
_LONG_TEXT = 1500


def write_word(handbook: Handbook) -> bytes:
    writer = _Writer(handbook)
    writer.cover()
    for process in handbook.processes:
        writer.overview(process)
    writer.roles()
    writer.steps()
    file = BytesIO()
    writer.document.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self, handbook: Handbook) -> None:
        self._handbook = handbook
        self.document = word_parts.new_document(handbook.cover)
        self._pictures = 0

    def cover(self) -> None:
        cover = self._handbook.cover
        self._paragraph(cover.title, "Title")
        self._table(_LABELLED, [(label, [Line((text,))]) for label, text in cover.facts])
        for warning in cover.warnings:
            self._paragraph(warning, "Warning")
        if not word_parts.has_fonts():
            self._paragraph(word_parts.NO_FONTS, "Warning")
        if self._handbook.description:
            self._paragraph(self._handbook.description)
        self._paragraph(KEY if self._handbook.steps else "This process has no steps yet.", "Key")

    def overview(self, process: Entry) -> None:
        named = len(self._handbook.processes) > 1 and process.name
        self._paragraph(f"Overview: {process.name}" if named else "Overview", "Heading 1")
        self._fields(process)
        if process.steps:
            self._paragraph("", "Gap")
            rows = [
                [[Line((text,))] for text in (step.link, step.who, step.purpose)]
                for step in process.steps
            ]
            headings = ("Step", "Who", "Purpose" if process.has_purposes else "")
            self._table(_OVERVIEW, [headings, *rows], headed=True)
        for picture in process.pictures:
            self._picture(picture)

    def roles(self) -> None:
        if roles := self._handbook.roles:
            self._paragraph("Who does what", "Heading 1")
            self._table(_ROLES, [(role, [line]) for role, line in roles])

    def steps(self) -> None:
        for place, step in enumerate(self._handbook.steps):
            for picture in step.pictures_before:
                self._picture(picture)
            heading = self._paragraph(str(step.link), f"Heading {step.level}")
            if step.level == 1 and not step.steps:
                heading.runs[0].style = "Single step"
            word_parts.add_bookmark(heading, step.link.anchor, place)
            if step.tag:
                heading.add_run(f"   {step.tag}", "Failure" if step.may_fail else "Remark")
            self._fields(step)
            for picture in step.pictures:
                self._picture(picture)

    def _fields(self, entry: Entry) -> None:
        has_diagram = bool(entry.number and entry.pictures)
        self._table(_LABELLED, list(entry.fields.items()), with_next=has_diagram)

    def _table(
        self,
        widths: Sequence[Mm],
        rows: Sequence[Sequence[str | Iterable[Line]]],
        headed: bool = False,
        with_next: bool = False,
    ) -> None:
        """A plain string is a label. A short table without a heading row stays on one page."""
        if not rows:
            return
        table = self.document.add_table(0, len(widths), "Fields")
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = width
        together = not headed and len(str(rows)) < _LONG_TEXT * 2
        for place, contents in enumerate(rows):
            row = table.add_row()
            is_heading = headed and not place
            word_parts.mark_row(row, len(str(contents)) < _LONG_TEXT, is_heading)
            stays = together and (with_next or place < len(rows) - 1)
            for cell, content in zip(row.cells, contents, strict=True):
                _fill(cell, content, is_heading or stays)

    def _picture(self, picture: Picture) -> None:
        self._pictures += 1
        word_parts.add_picture(self._paragraph("", "Diagram"), picture, self._pictures)
        self._paragraph(picture.caption, "Caption")

    def _paragraph(self, text: str, style: str | None = None) -> Paragraph:
        return self.document.add_paragraph(printable(text), style)


def _fill(cell: _Cell, content: str | Iterable[Line], with_next: bool) -> None:
    lines = [Line((content,))] if isinstance(content, str) else content
    for place, line in enumerate(lines):
        paragraph = cell.add_paragraph() if place else cell.paragraphs[0]
        paragraph.paragraph_format.keep_with_next = with_next or None
        if line.condition:
            style = "Failure" if line.failure else "Strong"
            word_parts.add_text(paragraph, f"{line.condition}: ", style)
        for piece in line.text:
            if isinstance(piece, Link):
                word_parts.add_link(paragraph, piece)
            else:
                word_parts.add_text(paragraph, piece, "Remark" if isinstance(content, str) else "")
