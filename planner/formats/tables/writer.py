"""A model as a table."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from planner.formats.formula_syntax import effect_text, precondition_text
from planner.formats.naming import file_stem
from planner.formats.source import Source
from planner.formats.tables.csv_file import write_rows
from planner.formats.tables.rows import NO_VARIABLE
from planner.model import Action, Model

Sheets: TypeAlias = dict[str, list[list[str]]]

_OPTIONAL: dict[str, Callable[[Action], str]] = {
    "Label": lambda action: action.label,
    "Role": lambda action: action.role,
    "Repeatable": lambda action: "yes" if action.repeatable else "",
    "Exceptional": lambda action: "yes" if action.exceptional else "",
    "Note": lambda action: action.note,
}


def write_csv(model: Model) -> list[Source]:
    return [csv_of(sheets_of(model), model.name)]


def write_xlsx(model: Model) -> list[Source]:
    return [xlsx_of(sheets_of(model), model.name)]


def csv_of(sheets: Sheets, name: str) -> Source:
    rows = [row for sheet in sheets.values() for row in [*sheet, []]]
    return Source(f"{file_stem(name)}.csv", write_rows(rows[:-1]))


def xlsx_of(sheets: Sheets, name: str) -> Source:
    # openpyxl takes longer to import than most plans take to find.
    from planner.formats.tables.workbook_writer import write_sheets

    return Source(f"{file_stem(name)}.xlsx", write_sheets(sheets))


def sheets_of(model: Model) -> Sheets:
    return {
        "Actions": [["Model name", model.name], [], *_actions(model)],
        "Statuses": [["Object", "Variable", "Values", "Initial status"], *_variables(model)],
        "Labels": [["Item", "Label"], *(row for row in _labels(model) if row[1])],
    }


def _actions(model: Model) -> Iterator[list[str]]:
    used = {title: cell for title, cell in _OPTIONAL.items() if any(map(cell, model.actions))}
    yield ["Object", "Action", "Precondition", "Effect", *used]
    for action in model.actions:
        pre = precondition_text(action.pre, action.object)
        effect = effect_text(action.outcomes, action.object)
        yield [action.object, action.name, pre, effect, *(cell(action) for cell in used.values())]


def _variables(model: Model) -> Iterator[list[str]]:
    for owner in model.objects:
        if not owner.variables:
            yield [owner.name, NO_VARIABLE]
        for variable in owner.variables:
            yield [owner.name, variable.name, ", ".join(variable.values), variable.initial]


def _labels(model: Model) -> Iterator[list[str]]:
    for owner in model.objects:
        yield [owner.name, owner.label]
        for variable in owner.variables:
            yield [variable.key, variable.label]
            for value, label in variable.value_labels.items():
                yield [f"{variable.key}:{value}", label]
