"""Reads types, constants, predicates and parameter lists."""

from collections.abc import Collection, Iterator

from planner.errors import InputError
from planner.formats.pddl.expressions import Expression
from planner.formats.pddl.syntax import ANY_TYPE, Declarations, Parameters
from planner.names import match_name


def declare_types(section: Expression, declared: Declarations) -> None:
    for _, name, above in typed_list(section, 1):
        declared.supertypes.setdefault(name.lower(), set()).update(above)
        for each in above:
            declared.supertypes.setdefault(each, set())


def declare_constants(section: Expression, declared: Declarations) -> None:
    has_types = len(declared.supertypes) > 1
    for _, name, types in typed_list(section, 1):
        if name.startswith("?"):
            raise section.error(f"the object '{name[:200]}' must not start with '?'")
        if has_types:
            types = tuple(known(each, declared.supertypes, "type", section) for each in types)
        declared.constants.setdefault(name.lower(), set()).update(types)
        declared.constant_spellings.setdefault(name.lower(), name)


def declare_predicates(section: Expression, declared: Declarations) -> None:
    for entry in section.lists():
        if not entry.head:
            raise entry.error("a predicate has no name")
        # Declarations such as (road ?x ?x) exist, so the slots go by number.
        slots = {f"?{index}": types for index, (*_, types) in enumerate(typed_list(entry, 1))}
        if len(declared.predicates.setdefault(entry.head, slots)) != len(slots):
            raise entry.error(f"the predicate '{entry.head[:200]}' is declared in two ways")
        declared.predicate_spellings.setdefault(entry.head, entry.as_symbol(entry[0]))


def read_parameters(expression: Expression, declared: Declarations) -> Parameters:
    parameters: Parameters = {}
    for _, name, types in typed_list(expression, 0):
        if not name.startswith("?"):
            raise expression.error(f"the parameter '{name[:200]}' must start with '?'")
        if name.lower() in parameters:
            raise expression.error(f"the parameter '{name[:200]}' is declared twice")
        parameters[name.lower()] = tuple(
            known(each, declared.supertypes, "type", expression) for each in types
        )
    return parameters


def known(name: str, names: Collection[str], kind: str, where: Expression) -> str:
    if name.lower() in names:
        return name.lower()
    try:
        return match_name(name, names, kind, "the action" if name[0] == "?" else "the PDDL")
    except InputError as error:
        raise where.error(error.cause) from None


def typed_list(expression: Expression, start: int) -> Iterator[tuple[int, str, tuple[str, ...]]]:
    """Each name of a list such as `a b - t c`, with its index before it and its types after."""
    names: list[tuple[int, str]] = []
    parts = enumerate(expression[start:], start)
    for index, part in parts:
        symbol = expression.as_symbol(part)
        if symbol.startswith("-"):
            types = _types(symbol[1:] or next(parts, (0, ""))[1], expression)
            yield from ((*name, types) for name in names)
            names = []
        else:
            names.append((index, symbol))
    yield from ((*name, (ANY_TYPE,)) for name in names)


def _types(part: Expression | str, where: Expression) -> tuple[str, ...]:
    if part and isinstance(part, str):
        return (part.lower(),)
    if isinstance(part, str) or part.head != "either":
        raise where.error("a type is missing after '-'")
    return tuple(name.lower() for name in part.symbols())
