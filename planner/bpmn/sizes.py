"""How large shapes and labels must be for their text."""

import math
from collections.abc import Sequence
from functools import lru_cache

from planner.bpmn.geometry import Size
from planner.bpmn.text import text_size, widest_word

EVENT = Size(36, 36)
GATEWAY = Size(50, 50)
_TASK_HEIGHT = 80
_TASK_WIDTHS = (100, 120, 140, 160, 200, 240)
_TASK_PADDING = 7
_TASK_FONT = 12
_MARKER = 22
_TALL_PHASE = 100
_LANE_HEADER = 30
_TALLEST_FOR_NAME = 400
_LABEL_WIDTHS = (150, 200, 260)
_NARROW_LABEL = 70
_LABEL_HEIGHT = 56
_LABEL_FONT = 11
_SLACK = 2
_REMEMBERED = 4096


@lru_cache(maxsize=_REMEMBERED)
def task_size(name: str) -> Size:
    rooms = [width - 2 * _TASK_PADDING for width in _TASK_WIDTHS]
    room, text = _fit(name, _TASK_FONT, rooms, _TASK_HEIGHT - 2 * _TASK_PADDING)
    height = 20 * math.ceil((text.height + 2 * _TASK_PADDING) / 20)
    return Size(room + 2 * _TASK_PADDING, max(height, _TASK_HEIGHT))


def collapsed_size(name: str) -> Size:
    """A collapsed sub-process, whose centred name must keep clear of the marker below it."""
    rooms = [width - 2 * _TASK_PADDING for width in _TASK_WIDTHS]
    room, text = _fit(name, _TASK_FONT, rooms, _TALL_PHASE - 2 * _MARKER)
    height = 20 * math.ceil((text.height + 2 * _MARKER) / 20)
    return Size(room + 2 * _TASK_PADDING, max(height, _TASK_HEIGHT))


def lane_height(name: str) -> int:
    """The least height at which the name, which is written upward, takes two lines at most."""
    height = _TASK_HEIGHT
    while text_size(name, _TASK_FONT, height - 2 * _TASK_PADDING).height > _LANE_HEADER:
        if height >= _TALLEST_FOR_NAME:
            break
        height += 20
    return height


@lru_cache(maxsize=_REMEMBERED)
def label_size(name: str, narrow: bool = False) -> Size:
    widths = (_NARROW_LABEL, *_LABEL_WIDTHS) if narrow else _LABEL_WIDTHS
    whole = text_size(name, _LABEL_FONT, _LABEL_WIDTHS[-1])
    if whole.width <= widths[0]:
        return Size(whole.width + _SLACK, whole.height)
    room, _ = _fit(name, _LABEL_FONT, widths, _LABEL_HEIGHT)
    # bpmn-js shrinks a label to its longest line and then breaks the text anew, often into more
    # lines. A pixel can decide that, so take the worst case nearby.
    shrunk = {text_size(name, _LABEL_FONT, room + error).width for error in (-_SLACK, 0, _SLACK)}
    return Size(room, max(text_size(name, _LABEL_FONT, width).height for width in shrunk))


def _fit(text: str, font_size: int, rooms: Sequence[int], height: int) -> tuple[int, Size]:
    """The narrowest room that breaks no word and keeps to the height, or else the widest."""
    word = widest_word(text, font_size)
    for room in rooms[:-1]:
        if word <= room and (size := text_size(text, font_size, room)).height <= height:
            return room, size
    return rooms[-1], text_size(text, font_size, rooms[-1])
