"""Turns a table into a `sam-model/1` document, whose checks it then shares."""

from collections.abc import Iterable
from typing import Any

from planner.errors import InputError
from planner.formats.document import FORMAT, Place, read_document
from planner.formats.formula_syntax import facts_in
from planner.formats.naming import as_name, title_of_file
from planner.formats.source import Imported
from planner.formats.tables.records import Record, read_records
from planner.formats.tables.rows import NO_VARIABLE, Row, Section, listed
from planner.limits import Limits
from planner.names import is_name, match_name

_DASHES = ("-", "\N{EN DASH}", "\N{EM DASH}")
_HEADER = "header such as 'Action, Precondition, Effect'"

_Entry = dict[str, Any]


def read_table(rows: Iterable[Row], file_name: str, limits: Limits) -> Imported:
    table = read_records(rows, limits)
    stray = table.stray_row and table.stray_row.error(f"facts stand under no {_HEADER}")
    if not table.records[Section.ACTIONS] and (stray or not table.records[Section.VARIABLES]):
        raise stray or InputError(f"found no rows under a {_HEADER}")
    name = table.name or title_of_file(file_name)
    builder = _Builder(as_name(name, "Object"))
    notices = builder.build(table.records)
    document = {"format": FORMAT, "name": name, "objects": list(builder.objects.values())}
    model = read_document(document, name, limits, builder.locate).model
    if not model.actions:
        notices.append(f"The model has no actions: no rows stand under a {_HEADER}.")
    if stray:
        notices.append(f"{stray.at(file_name)}. They were ignored.")
    if table.ignored_columns:
        columns = ", ".join(map(repr, list(table.ignored_columns)[:10]))
        notices.append(f"Unknown columns were ignored: {columns}.")
    return Imported(model, None, tuple(notices))


class _Builder:
    def __init__(self, only_object: str) -> None:
        self.objects: dict[str, _Entry] = {}
        self._object_spellings: dict[str, str] = {}
        self._variables: dict[str, _Entry] = {}
        self._folded_variables: dict[str, _Entry] = {}
        self._unlisted: dict[int, set[str]] = {}
        """By the id of a variable that has no list of values, those that the table uses."""
        self._rows: dict[int, Row] = {}
        """By the id of an object, variable or action, the row that defines it."""
        self._object_above = only_object

    def build(self, records: dict[Section, list[Record]]) -> list[str]:
        for record in records[Section.VARIABLES]:
            self._declare(record)
        for record in records[Section.INITIAL_FACTS] + records[Section.ACTIONS]:
            self._declare_initial_facts(record)
        if not self.objects:
            raise records[Section.ACTIONS][0].row.error(
                "the table has no initial statuses; list them under a header such as "
                "'Object, Variable, Values, Initial status'"
            )
        for record in records[Section.ACTIONS]:
            self._add_action(record)
        for record in records[Section.LABELS]:
            self._label(record)
        if not self._unlisted:
            return []
        return [
            "Where the table lists no values for a variable, they were taken from the facts that "
            "it uses. Check them for misspellings."
        ]

    def locate(self, error: InputError, place: Place) -> InputError:
        if len(place) < 2:
            return error
        owner = list(self.objects.values())[int(place[1])]
        entry = owner[str(place[2])][place[3]] if len(place) > 3 else owner
        return self._rows[id(entry)].error(error.cause)

    def _declare(self, record: Record) -> None:
        prefix, _, name = record.cell("variable").rpartition(".")
        owner = self._owner(record, prefix)
        if prefix and prefix.casefold() != owner["name"].casefold():
            raise record.row.error(f"the row names two objects, '{owner['name']}' and '{prefix}'")
        if name not in ("", NO_VARIABLE) or record.cell("values") or record.cell("initial"):
            values = listed(record.cell("values"))
            if not (initial := record.cell("initial").rpartition(":")[2].strip()):
                raise record.row.error(f"the variable '{name[:200]}' has no initial status")
            variable = self._add_variable(owner, name, values, initial, record.row)
            variable["label"] = record.cell("label")

    def _declare_initial_facts(self, record: Record) -> None:
        text = ":".join(part.strip() for part in record.cell("initial").split(":"))
        for word in listed(text):
            if word.upper() == "AND":
                continue
            prefix, name, value = _parts(word)
            if not value:
                raise record.row.error(f"'{word[:200]}' is not a fact; write OBJECT.variable:value")
            if prefix:
                owner = self._object(self._known_spelling(prefix), record.row)
            else:
                owner = self._owner(record, "")
            known = self._variable(f"{owner['name']}.{name}")
            if known is None:
                self._add_variable(owner, name, [], value, record.row)
            elif known["initial"].casefold() != value.casefold():
                raise record.row.error(
                    f"{owner['name']}.{name} has two initial statuses, "
                    f"'{known['initial']}' and '{value}'"
                )

    def _add_action(self, record: Record) -> None:
        name, pre, effect = map(record.cell, ["action", "pre", "effect"])
        pre = "" if pre in _DASHES else pre
        if not (name or pre or effect):
            return
        facts = [_parts(fact) for fact in facts_in(effect) + facts_in(pre)]
        owner = self._owner(record, facts[0][0] if facts else "", may_be_new=False)
        for prefix, variable, value in facts:
            self._note_value(f"{prefix or owner['name']}.{variable}", value)
        action = {"name": name, "label": record.cell("label"), "pre": pre, "effect": effect}
        owner["actions"].append(action)
        self._rows[id(action)] = record.row

    def _label(self, record: Record) -> None:
        key, _, value = record.cell("item").partition(":")
        with record.row.blamed():
            if "." not in key:
                entry = self.objects[match_name(key, self.objects, "object")]
            else:
                entry = self._variables[match_name(key, self._variables, "variable")]
            if value:
                value = match_name(value, entry.get("values", ()), "value", key)
        if value:
            entry.setdefault("value_labels", {})[value] = record.cell("label")
        else:
            entry["label"] = record.cell("label")

    def _owner(self, record: Record, implied: str, may_be_new: bool = True) -> _Entry:
        """The row's own object, else the one that its facts name, else the last row's."""
        name = record.cell("object") or implied or self._object_above
        if not may_be_new and name not in self.objects:
            with record.row.blamed():
                name = match_name(name, self.objects, "object")
        self._object_above = name
        return self._object(name, record.row)

    def _object(self, name: str, row: Row) -> _Entry:
        if name not in self.objects:
            self.objects[name] = {"name": name, "variables": [], "actions": []}
            self._object_spellings.setdefault(name.casefold(), name)
            self._rows[id(self.objects[name])] = row
        return self.objects[name]

    def _known_spelling(self, name: str) -> str:
        return name if name in self.objects else self._object_spellings.get(name.casefold(), name)

    def _add_variable(
        self, owner: _Entry, name: str, values: list[str], initial: str, row: Row
    ) -> _Entry:
        variable = {"name": name, "values": values or [initial], "initial": initial}
        owner["variables"].append(variable)
        key = f"{owner['name']}.{name}"
        self._variables[key] = self._folded_variables[key.casefold()] = variable
        self._rows[id(variable)] = row
        if not values:
            self._unlisted[id(variable)] = {initial.casefold()}
        return variable

    def _variable(self, key: str) -> _Entry | None:
        return self._variables.get(key) or self._folded_variables.get(key.casefold())

    def _note_value(self, key: str, value: str) -> None:
        variable = self._variable(key)
        seen = self._unlisted.get(id(variable))
        if variable and seen and is_name(value) and value.casefold() not in seen:
            seen.add(value.casefold())
            variable["values"].append(value)


def _parts(fact: str) -> tuple[str, str, str]:
    """The object, which may be left out, the variable and the value."""
    key, _, value = fact.partition(":")
    prefix, _, name = key.rpartition(".")
    return prefix, name, value
