"""Turns a table's records into the objects of a `sam-model/1` document."""

import re

from planner.errors import InputError
from planner.formats.formula_syntax import NOTHING
from planner.formats.json_places import Place
from planner.formats.tables.declarations import Declarations, DeclaredObject, Entry, Scope
from planner.formats.tables.formulas import (
    first_object,
    listed_facts,
    listed_values,
    model_file_formula,
)
from planner.formats.tables.headings import Section
from planner.formats.tables.records import Record
from planner.formats.tables.rows import NO_VARIABLE, Spreadsheet
from planner.names import match_name, some_of

_DASHES = ("-", "\N{EN DASH}", "\N{EM DASH}")
_YES = ("yes", "y", "true", "x", "1", "ja", "j", "wahr", "\N{CHECK MARK}")
_NO = ("", "no", "n", "false", "0", "nein", "falsch", *_DASHES)
_COLUMN_OF_NAME = {"variables": "variable", "actions": "action"}


class Builder:
    """Faults and warnings go to the spreadsheet."""

    def __init__(self, book: Spreadsheet, only_object: str) -> None:
        self._book = book
        self._declared = Declarations()
        self._object_above = only_object
        self._sheets_are_objects = False
        self._unclear_marks: dict[str, list[Record]] = {}

    def build(self, records: dict[Section, list[Record]]) -> list[Entry]:
        actions, variables, initial = (
            records[each] for each in (Section.ACTIONS, Section.VARIABLES, Section.INITIAL_FACTS)
        )
        with_statuses = {each.row.sheet for each in variables + initial}
        with_statuses |= {each.row.sheet for each in actions if each.cell("initial")}
        self._sheets_are_objects = len(with_statuses & {each.row.sheet for each in actions}) > 1
        for record in variables:
            self._declare(record)
        for record in initial + actions:
            with self._book.blaming(*record.spot("initial")):
                self._declare_initial_facts(record)
        if not self._declared.objects:
            cause = (
                "the table has no initial statuses; list them under a header such as "
                "'Object, Variable, Values, Initial status'"
            )
            self._book.fault((actions or variables)[0].row, None, cause)
            self._book.raise_faults()
        if len(self._declared.objects) == 1:
            (self._object_above,) = self._declared.objects
        for record in actions:
            with self._book.blaming(*record.spot("object")):
                self._add_action(record)
        # Never a fault, since tables from before these columns may use the headings otherwise.
        for column, unclear in self._unclear_marks.items():
            texts = some_of(each.cell(column) for each in unclear)
            cause = f"what is neither yes nor no was read as not {column}: {texts}"
            self._book.warn(*unclear[0].spot(column), cause)
        objects = self._declared.objects.values()
        if not all(each.is_listed for owner in objects for each in owner.variables.values()):
            self._book.warnings.append(
                "Where the table lists no values for a variable, they were taken from the facts "
                "that it uses. Check them for misspellings."
            )
        if unknown := [each for each in records[Section.LABELS] if not self._label(each)]:
            items = some_of(each.cell("item") for each in unknown)
            self._book.warnings.append(f"Labels of what the model lacks were ignored: {items}.")
        return [owner.entry for owner in objects]

    def blame(self, place: Place, cause: str) -> None:
        """Records a fault of the document at the cell that it came from."""
        if len(place) < 2:
            raise InputError(cause)
        owner = list(self._declared.objects.values())[int(place[1])]
        if len(place) < 4:
            self._book.fault(*owner.record.spot("object"), cause)
            return
        kind, key = str(place[2]), str(place[4]) if len(place) > 4 else "name"
        record = owner.records[kind][int(place[3])]
        self._book.fault(*record.spot(_COLUMN_OF_NAME[kind] if key == "name" else key), cause)

    def _declare(self, record: Record) -> None:
        prefix, _, name = (part.strip() for part in record.cell("variable").rpartition("."))
        owner = self._owner(record, prefix)
        if prefix and self._declared.find(prefix) is not owner:
            cause = f"the row names two objects, '{owner.entry['name']}' and '{prefix[:200]}'"
            self._book.fault(*record.spot("variable"), cause)
        if name in ("", NO_VARIABLE) and not (record.cell("values") or record.cell("initial")):
            return
        initial = re.split("[:=]", record.cell("initial"))[-1].strip()
        values = listed_values(record.lines("values"), initial)
        if not initial:
            cause = f"the variable '{name[:200]}' has no initial status"
            self._book.fault(*record.spot("initial"), cause)
        entry = owner.add_variable(name, values, initial or [*values, "none"][0], record)
        entry["label"] = record.cell("label") or entry["label"]

    def _declare_initial_facts(self, record: Record) -> None:
        for key, value in listed_facts(record.lines("initial")):
            if not value:
                raise InputError(f"'{key[:200]}' is not a fact; write 'Object.Variable = Value'")
            prefix, _, name = key.rpartition(".")
            if prefix:
                owner = self._declared.find(prefix) or self._declared.declare(prefix, record)
            else:
                owner = self._owner(record, "")
            known = owner.variable(name)
            if known is None:
                owner.add_variable(name, [], value, record)
            elif known.values.find(value) != known.entry["initial"]:
                raise InputError(
                    f"{owner.entry['name']}.{name} has two initial statuses, "
                    f"'{known.entry['initial']}' and '{value[:200]}'"
                )

    def _add_action(self, record: Record) -> None:
        name, pre, effect = map(record.cell, ["action", "pre", "effect"])
        pre = "" if pre in _DASHES else pre
        if not (name or pre or effect):
            return
        is_own_sheet = self._declared.find(record.row.sheet) is not None
        first = effect if re.search(r"[:=]|\sist?\s", effect) else pre
        implied = record.row.sheet if is_own_sheet and record.row.sheet else first_object(first)
        owner = self._owner(record, implied, may_be_new=False)
        action: Entry = {"name": name, "pre": "", "effect": NOTHING}
        for column, text in [("effect", effect), ("pre", pre)]:
            with self._book.blaming(*record.spot(column)):
                action[column] = model_file_formula(text, Scope(self._declared, owner))
        action |= {column: record.cell(column) for column in ("label", "role", "note")}
        for column in ("repeatable", "exceptional"):
            action[column] = record.cell(column).lower() in _YES
            if not action[column] and record.cell(column).lower() not in _NO:
                self._unclear_marks.setdefault(column, []).append(record)
        owner.add("actions", action, record)

    def _label(self, record: Record) -> bool:
        """Whether the model has the item."""
        key, _, value = (part.strip() for part in record.cell("item").partition(":"))
        prefix, dot, name = key.partition(".")
        owner = self._declared.find(prefix)
        item = owner.variable(name) if owner and dot else owner
        if item and not value:
            item.entry["label"] = record.cell("label")
            return True
        variable = owner.variable(name) if owner else None
        if variable and (known := variable.values.find(value)):
            variable.entry["value_labels"][known] = record.cell("label")
            return True
        return False

    def _owner(self, record: Record, implied: str, may_be_new: bool = True) -> DeclaredObject:
        """The row's own object, else the one that it implies, else its sheet's or the last one."""
        is_sheets = self._sheets_are_objects and "object" not in record.columns
        name = record.cell("object") or implied
        name = name or (record.row.sheet if is_sheets else self._object_above)
        self._object_above = name
        if may_be_new:
            return self._declared.declare(name, record)
        objects = self._declared.objects
        return self._declared.find(name) or objects[match_name(name, objects, "object")]
