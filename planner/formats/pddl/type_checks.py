"""Finds slips with types. They change which actions exist, but are no reason to refuse a file."""

from collections.abc import Iterable
from functools import cache
from graphlib import CycleError, TopologicalSorter

from planner.errors import InputError
from planner.formats.pddl.declarations import typed_list
from planner.formats.pddl.expressions import Expression
from planner.formats.pddl.syntax import ANY_TYPE, Atom, Declarations, Parameters
from planner.names import some_of

_MOST_WARNINGS = 20


class TypeChecker:
    """Collects a warning, with its line, for each slip in complete declarations and their uses."""

    def __init__(self, declared: Declarations) -> None:
        self.warnings: list[str] = []
        self._declared = declared
        self._fits = cache(self._has_type)

    def check_types(self, sections: list[Expression]) -> None:
        above = {name: others - {name} for name, others in self._declared.supertypes.items()}
        while len(self.warnings) <= _MOST_WARNINGS and (cycle := _cycle(above)):
            section, index = next(
                (section, index)
                for section in sections
                for index, name, _ in typed_list(section, 1)
                if name.lower() in cycle
            )
            cause = f"the types {some_of(sorted(cycle))} are kinds of each other"
            self._warn(section, f"{cause}, so an object of one has them all", index)
            above = {name: others for name, others in above.items() if name not in cycle}

    def check_constants(self, sections: list[Expression]) -> None:
        earlier: dict[str, tuple[str, ...]] = {}
        for section in sections:
            before = None
            for index, name, types in typed_list(section, 1):
                key, shown = name.lower(), some_of([name])
                if key in earlier:
                    both = f"as {_either(earlier[key])} and as {_either(types)}"
                    cause = f"the object {shown} is declared twice, {both}"
                    self._warn(section, f"{cause}; it is one object, in any letter case", index)
                elif key in self._declared.supertypes and key not in types and before == index - 1:
                    cause = f"the type {shown} was read as an object of type {_either(types)}"
                    self._warn(section, f"{cause}; a '-' may be missing before it", index)
                earlier[key], before = types, index

    def check_predicates(self, sections: list[Expression]) -> None:
        for entry in (entry for section in sections for entry in section.lists()):
            for _, name, types in typed_list(entry, 1):
                if name.lower() in self._declared.supertypes:
                    cause = f"the type {some_of([name])} was read as an argument"
                    self._warn(entry, f"{cause}; a '-' may be missing before it")
                if unknown := [each for each in types if each not in self._declared.supertypes]:
                    self._warn(entry, f"the type {_either(unknown)} is not declared")

    def check_arguments(self, atom: Atom, scope: Parameters, where: Expression) -> None:
        slots = self._declared.predicates[atom.predicate].values()
        for number, (term, wanted) in enumerate(zip(atom.terms, slots, strict=True), 1):
            own = scope[term] if term in scope else self._declared.constants[term]
            if not self._fits(tuple(own), term in scope, wanted):
                slot = f"argument {number} of {some_of([atom.predicate])}"
                given = f"{some_of([term])} is of type {_either(own)}"
                self._warn(where, f"{slot} must be of type {_either(wanted)}, but {given}")

    def _has_type(self, own: tuple[str, ...], is_parameter: bool, wanted: tuple[str, ...]) -> bool:
        if ANY_TYPE in wanted or any(each not in self._declared.supertypes for each in wanted):
            return True
        # A parameter may be of any of its types, while an object is of all of its own.
        subtypes = self._declared.subtypes(wanted)
        return (all if is_parameter else any)(each in subtypes for each in own)

    def _warn(self, where: Expression, cause: str, index: int | None = None) -> None:
        if len(self.warnings) < _MOST_WARNINGS:
            line = where.line if index is None else where.line_of(index)
            self.warnings.append(f"{InputError(cause, where.file, line)}.")
        elif len(self.warnings) == _MOST_WARNINGS:
            self.warnings.append(f"Only the first {_MOST_WARNINGS} warnings about types are shown.")


def _cycle(above: dict[str, set[str]]) -> set[str]:
    try:
        TopologicalSorter({name: sorted(others) for name, others in above.items()}).prepare()
    except CycleError as error:
        return set(error.args[1])
    return set()


def _either(types: Iterable[str]) -> str:
    return " or ".join(some_of([each]) for each in sorted(types)[:10]) or "none"
