"""Recursion over plans and formulas, which may be deeper than Python's call stack."""

import sys
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any, TypeAlias, TypeVar, cast

T = TypeVar("T")
Recursive: TypeAlias = Generator["Recursive[Any]", Any, T]
"""A function that writes `(yield f(x))` where it would call `f(x)`."""

DEEP_STACK = 4000
"""Frames enough for a formula at the limit on nesting."""

_lock = Lock()
_limits_before: list[int] = []


def evaluate(call: Recursive[T]) -> T:
    stack: list[Recursive[Any]] = [call]
    value = None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as returned:
            stack.pop()
            value = returned.value
    return cast(T, value)


@contextmanager
def stack_room() -> Iterator[None]:
    """Lets plain recursion walk a deep formula, and then gives the caller's limit back.

    One pair of parentheses can hold three operators, as in `a OR b AND NOT (...)`, and a walk
    takes several frames for each. All threads share the limit, so the last to leave restores it.
    """
    with _lock:
        _limits_before.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(_limits_before[-1], DEEP_STACK))
    try:
        yield
    finally:
        with _lock:
            before = _limits_before.pop()
            if not _limits_before and sys.getrecursionlimit() == DEEP_STACK:
                sys.setrecursionlimit(before)
