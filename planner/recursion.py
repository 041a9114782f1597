"""Recursion over plans and formulas, which may be deeper than Python's call stack."""

import sys
from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar, cast

T = TypeVar("T")
Recursive: TypeAlias = Generator["Recursive[Any]", Any, T]
"""A function that writes `(yield f(x))` where it would call `f(x)`."""

_SHALLOW = 40
_DEEP_STACK = 4000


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


def make_stack_room(nesting: int) -> None:
    """Lets plain recursion walk a deep formula.

    One pair of parentheses can hold three operators, as in `a OR b AND NOT (...)`, and a walk
    takes several frames for each. Ordinary models leave the interpreter's limit as it is.
    """
    if nesting > _SHALLOW and sys.getrecursionlimit() < _DEEP_STACK:
        sys.setrecursionlimit(_DEEP_STACK)
