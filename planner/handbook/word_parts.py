"""The page, the styles, and the pieces of WordprocessingML that python-docx has no calls for."""

from datetime import UTC, datetime
from functools import cache
from io import BytesIO

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import OxmlElement
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.shared import Emu, Mm, Pt, RGBColor
from docx.table import _Row
from docx.text.paragraph import Paragraph
from resvg_py import svg_to_bytes

from planner.bpmn.vocabulary import Element
from planner.handbook.document import Cover, Link, Picture, printable
from planner.handbook.svg import ACCENT, INK, MUTED, RED, Figure, Shape, draw

NO_FONTS = (
    "The server has no font. Word 2016 and later show the diagrams in full; "
    "other programs may show them without their text."
)
_EMU_PER_PIXEL = 9525
_SHARPNESS = 2
_LONGEST_PROPERTY = 255
_PARAGRAPH_STYLES = {
    # size, colour, bold, space before and after
    "Normal": (9.5, INK, False, 1, 1),
    "Title": (22, INK, True, 0, 10),
    "Heading 1": (15, INK, True, 20, 5),
    "Heading 2": (11, INK, True, 13, 3),
    "Heading 3": (10, INK, True, 11, 3),
    "Heading 4": (10, INK, True, 11, 3),
    "Caption": (8.5, MUTED, False, 2, 6),
    "Footer": (8, MUTED, False, 0, 0),
    "Header": (8, MUTED, False, 0, 0),
    "Warning": (9.5, INK, True, 8, 0),
    "Key": (8.5, MUTED, False, 10, 0),
    "Diagram": (9.5, INK, False, 10, 0),
    "Gap": (4, INK, False, 0, 0),
}
_CHARACTER_STYLES = {"Failure": RED, "Remark": MUTED, "Hyperlink": ACCENT}
_TABLE_STYLE = f"""
<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="Fields">
  <w:name w:val="Fields"/>
  <w:tblPr>
    <w:tblBorders>
      <w:top w:val="single" w:sz="4" w:color="C2C8D3"/>
      <w:insideH w:val="single" w:sz="4" w:color="E1E4EA"/>
    </w:tblBorders>
    <w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="100" w:type="dxa"/></w:tblCellMar>
  </w:tblPr>
</w:style>"""
_VECTOR = f"""
<a:extLst {nsdecls("a", "r")}><a:ext uri="{{{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}}}">
  <s:svgBlip xmlns:s="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{{}}"/>
</a:ext></a:extLst>"""


def new_document(cover: Cover) -> Document:
    """An empty A4 document, each page of which says what it belongs to and how that stands."""
    document = docx.Document()
    _set_styles(document)
    properties = document.core_properties
    properties.title = printable(cover.title)[:_LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = "samweb"
    properties.comments = ""
    properties.created = properties.modified = datetime.now(UTC)
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(15)
    section.top_margin = section.bottom_margin = Mm(18)
    section.header_distance = section.footer_distance = Mm(9)
    section.header.paragraphs[0].text = printable(cover.title)
    footer = section.footer.paragraphs[0]
    for words, field in ((f"{cover.standing} · Page ", "PAGE"), (" of ", "NUMPAGES")):
        footer.add_run(printable(words))
        footer._p.append(number := OxmlElement("w:fldSimple", {qn("w:instr"): field}))
        number.append(footer.add_run("1")._r)
    return document


def _set_styles(document: Document) -> None:
    styles = document.styles
    for name, (size, colour, bold, before, after) in _PARAGRAPH_STYLES.items():
        # The template's own styles bring theme fonts, rules and colours.
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size, style.font.bold = "Arial", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour[1:])
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.1
    for name in ("Diagram", "Caption"):
        styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    styles["Diagram"].paragraph_format.keep_with_next = True
    styles["Diagram"].paragraph_format.line_spacing = 1
    for name, colour in _CHARACTER_STYLES.items():
        font = styles.add_style(name, WD_STYLE_TYPE.CHARACTER, builtin=name == "Hyperlink").font
        font.color.rgb, font.size = RGBColor.from_string(colour[1:]), Pt(9.5)
    styles.add_style("Single step", WD_STYLE_TYPE.CHARACTER).font.size = Pt(12)
    styles.element.append(parse_xml(_TABLE_STYLE))


def add_text(paragraph: Paragraph, text: str, style: str = "") -> None:
    """Sets the style by its id, since python-docx would search all styles for its name."""
    paragraph.add_run(printable(text))._r.style = style or None


def add_link(paragraph: Paragraph, link: Link) -> None:
    add_text(paragraph, str(link), "Hyperlink")
    hyperlink = OxmlElement("w:hyperlink", {qn("w:anchor"): link.anchor})
    element: Element = paragraph._p
    hyperlink.append(element[-1])
    element.append(hyperlink)


def add_bookmark(paragraph: Paragraph, name: str, number: int) -> None:
    identity = {qn("w:id"): str(number)}
    element: Element = paragraph._p
    element.insert(1, OxmlElement("w:bookmarkStart", identity | {qn("w:name"): name}))
    element.append(OxmlElement("w:bookmarkEnd", identity))


def mark_row(row: _Row, unbroken: bool, heading: bool) -> None:
    """A heading row is repeated on each page."""
    properties: Element = row._tr.get_or_add_trPr()
    for tag, wanted in (("w:cantSplit", unbroken), ("w:tblHeader", heading)):
        if wanted:
            properties.append(OxmlElement(tag))


def add_picture(paragraph: Paragraph, picture: Picture, number: int) -> None:
    """As SVG, which Word sets in the reader's fonts, and as PNG for programs that cannot."""
    png = svg_to_bytes(picture.svg, width=picture.width * _SHARPNESS, background="white")
    width, height = (Emu(pixels * _EMU_PER_PIXEL) for pixels in (picture.width, picture.height))
    inline = paragraph.add_run().add_picture(BytesIO(png), width, height)._inline
    inline.docPr.set("descr", picture.caption)
    name, package = PackURI(f"/word/media/diagram{number}.svg"), paragraph.part.package
    vector = Part(name, "image/svg+xml", picture.svg.encode(), package)
    relation = paragraph.part.relate_to(vector, RELATIONSHIP_TYPE.IMAGE)
    inline.xpath(".//a:blip")[0].append(parse_xml(_VECTOR.format(relation)))


@cache
def has_fonts() -> bool:
    """Whether a letter leaves a trace in a PNG."""
    drawn = (draw([Figure(Shape.TASK, name)], [])[0] for name in ("A", "B"))
    return len({svg_to_bytes(svg) for svg in drawn}) > 1
