"""How much room text takes when bpmn-js draws it in Arial."""

import math
import unicodedata

from planner.bpmn.geometry import Size

_CHARACTERS_BY_WIDTH = {
    0.191: "'",
    0.222: "ijl",
    0.26: "|",
    0.278: " !,./:;I[\\]ft",
    0.333: "()-`r",
    0.334: "{}",
    0.355: '"',
    0.389: "*",
    0.469: "^",
    0.5: "Jcksvxyz",
    0.556: "#$0123456789?L_abdeghnopqu",
    0.584: "+<=>~",
    0.611: "FTZ",
    0.667: "&ABEKPSVXY",
    0.722: "CDHNRUw",
    0.778: "GOQ",
    0.833: "Mm",
    0.889: "%",
    0.944: "W",
    1.015: "@",
}
_WIDTHS = {each: width for width, group in _CHARACTERS_BY_WIDTH.items() for each in group}
_LINE_HEIGHT = 1.2


def text_size(text: str, font_size: int, room: float) -> Size:
    """The size of the text when its lines are broken to be no wider than `room`."""
    widths = [_width(line) for line in text_lines(text, font_size, room)]
    return Size(
        math.ceil(max(widths) * font_size), math.ceil(len(widths) * font_size * _LINE_HEIGHT)
    )


def text_lines(text: str, font_size: int, room: float) -> list[str]:
    """The text, broken into lines that are no wider than `room`."""
    return [line for part in text.split("\n") for line in _broken(part, room / font_size)]


def widest_word(text: str, font_size: int) -> float:
    """East Asian scripts have no spaces, and their lines may break anywhere."""
    if not text.isascii():
        text = "".join(" " if _is_wide(character) else character for character in text)
    return max(map(_width, text.split()), default=0) * font_size


def _broken(text: str, room: float) -> list[str]:
    lines = []
    while True:
        line = text[:400]
        while (width := _width(line.rstrip())) > room and len(line) > 1:
            line = _shortened(line, len(line) * room / width)
        lines.append(line.rstrip())
        text = text[len(line) :].strip()
        if not text:
            return lines


def _shortened(line: str, length: float) -> str:
    """bpmn-js guesses a length from the mean width of a character, and breaks short of that."""
    end = math.ceil(length) - 1
    cut = max(line.rfind(" ", 0, end + 1), line.rfind("-", 0, end) + 1)
    return line[: cut if cut > 0 else max(round(length - 1), 1)]


def _width(text: str) -> float:
    """In multiples of the font size."""
    return sum(_WIDTHS.get(character) or _guessed_width(character) for character in text)


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in ("W", "F")


def _guessed_width(character: str) -> float:
    """Errs on the wide side, since spare room does less harm than an unforeseen line."""
    if unicodedata.combining(character):
        return 0
    if _is_wide(character):
        return 1.25 if unicodedata.category(character) == "So" else 1
    base = unicodedata.normalize("NFD", character)[0]
    return _WIDTHS.get(base) or (0.68 if character.islower() else 0.85)
