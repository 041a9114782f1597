"""Recursion over plans, which may be deeper than Python's call stack."""

from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar, cast

T = TypeVar("T")
Recursive: TypeAlias = Generator["Recursive[Any]", Any, T]
"""A function that writes `(yield f(x))` where it would call `f(x)`."""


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
