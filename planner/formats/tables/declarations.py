"""The objects and variables that a table declares, as the entries of a model's document."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from planner.formats.tables.records import Record
from planner.names import NameIndex, as_name, is_name, is_wording

Entry: TypeAlias = dict[str, Any]


class Names:
    """Names, which are also found by the words that they were made from."""

    def __init__(self) -> None:
        self.wordings: dict[str, str] = {}
        self._index = NameIndex()
        self._by_wording: dict[str, str] = {}

    def add(self, typed: str) -> str:
        name = as_name(typed, typed)
        self.wordings.setdefault(name, typed)
        self._index.add(name)
        self._by_wording[_spaced(typed)] = name
        return name

    def find(self, typed: str) -> str | None:
        if not is_name(typed) and (name := self._by_wording.get(_spaced(typed))):
            return name
        matches = self._index.meant_by(typed)
        return matches[0] if len(matches) == 1 else None

    def label(self, name: str) -> str:
        return "" if self.wordings[name] == name else self.wordings[name]


@dataclass
class DeclaredVariable:
    entry: Entry
    is_listed: bool
    """Whether the table lists its values. If not, it has those that facts use."""
    values: Names = field(default_factory=Names)

    def add_value(self, typed: str) -> str:
        self.entry["values"].append(name := self.values.add(typed))
        if label := self.values.label(name):
            self.entry["value_labels"][name] = label
        return name


@dataclass
class DeclaredObject:
    entry: Entry
    record: Record
    names: Names = field(default_factory=Names)
    variables: dict[str, DeclaredVariable] = field(default_factory=dict)
    records: dict[str, list[Record]] = field(
        default_factory=lambda: {"variables": [], "actions": []}
    )
    """The row of each of the entry's variables and actions."""

    def add_variable(
        self, typed: str, values: Collection[str], initial: str, record: Record
    ) -> Entry:
        name = self.names.add(typed)
        entry: Entry = {"name": name, "label": self.names.label(name)}
        entry |= {"values": [], "value_labels": {}}
        variable = self.variables[name] = DeclaredVariable(entry, bool(values))
        for value in values or [initial]:
            variable.add_value(value)
        entry["initial"] = variable.values.find(initial) or initial
        self.add("variables", entry, record)
        return entry

    def add(self, kind: str, entry: Entry, record: Record) -> None:
        self.entry[kind].append(entry)
        self.records[kind].append(record)

    def variable(self, typed: str) -> DeclaredVariable | None:
        return self.variables.get(self.names.find(typed) or "")


@dataclass
class Declarations:
    names: Names = field(default_factory=Names)
    objects: dict[str, DeclaredObject] = field(default_factory=dict)

    def find(self, typed: str) -> DeclaredObject | None:
        return self.objects.get(self.names.find(typed) or "")

    def declare(self, typed: str, record: Record) -> DeclaredObject:
        """Names that differ in letter case are different objects, as in a model file."""
        name = self.names.add(typed)
        entry = {"name": name, "label": self.names.label(name), "variables": [], "actions": []}
        return self.objects.setdefault(name, DeclaredObject(entry, record))


@dataclass(frozen=True)
class Scope:
    """The names as the facts in one object's rows see them."""

    declarations: Declarations
    owner: DeclaredObject

    def knows(self, key: str, value: str | None = None) -> bool:
        _, variable = self._find(key)
        return variable is not None and (value is None or bool(variable.values.find(value)))

    def fact(self, key: str, value: str) -> str:
        owner, variable = self._find(key)
        prefix, dot, name = (part.strip() for part in key.rpartition("."))
        prefix = owner.entry["name"] if owner and dot else prefix
        if variable:
            name, known = variable.entry["name"], variable.values.find(value)
            if not (known or variable.is_listed) and (is_name(value) or is_wording(value)):
                known = variable.add_value(value)
            value = known or value
        return "_".join(f"{prefix}{dot}{name}:{value}".split())

    def variable_with(self, value: str) -> str | None:
        names = [name for name, each in self.owner.variables.items() if each.values.find(value)]
        return self.owner.names.wordings[names[0]] if len(names) == 1 else None

    def _find(self, key: str) -> tuple[DeclaredObject | None, DeclaredVariable | None]:
        if key.count("(") != key.count(")"):
            return None, None
        prefix, dot, name = (part.strip() for part in key.rpartition("."))
        owner = self.declarations.find(prefix) if dot else self.owner
        return owner, owner.variable(name) if owner else None


def _spaced(text: str) -> str:
    return " ".join(text.casefold().split())
