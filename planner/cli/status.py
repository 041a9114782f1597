"""The exit statuses of `samplan`."""

from enum import IntEnum


class Status(IntEnum):
    OK = 0
    INVALID = 1
    BAD_INPUT = 2
    UNSOLVABLE = 3
    CUT_OFF = 4
    INTERRUPTED = 130
    BROKEN_PIPE = 141
