"""A model as a table."""

from collections.abc import Iterator

from planner.formats.formula_syntax import effect_text, precondition_text
from planner.formats.naming import file_stem
from planner.formats.source import Source
from planner.formats.tables.csv_file import write_rows
from planner.formats.tables.rows import NO_VARIABLE
from planner.model import Model


def write_csv(model: Model) -> list[Source]:
    rows = [row for sheet in _sheets(model).values() for row in [*sheet, []]]
    return [Source(f"{file_stem(model.name)}.csv", write_rows(rows[:-1]))]


def write_xlsx(model: Model) -> list[Source]:
    # openpyxl takes longer to import than most plans take to find.
    from planner.formats.tables.workbook import write_sheets

    return [Source(f"{file_stem(model.name)}.xlsx", write_sheets(_sheets(model)))]


def _sheets(model: Model) -> dict[str, list[list[str]]]:
    return {
        "Actions": [["Model name", model.name], [], *_actions(model)],
        "Statuses": [["Object", "Variable", "Values", "Initial status"], *_variables(model)],
        "Labels": [["Item", "Label"], *(row for row in _labels(model) if row[1])],
    }


def _actions(model: Model) -> Iterator[list[str]]:
    width = 5 if any(action.label for action in model.actions) else 4
    yield ["Object", "Action", "Precondition", "Effect", "Label"][:width]
    for action in model.actions:
        pre = precondition_text(action.pre, action.object)
        effect = effect_text(action.outcomes, action.object)
        yield [action.object, action.name, pre, effect, action.label][:width]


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
