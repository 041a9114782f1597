"""Reads and writes models: the model file, PDDL, tables and other systems' workflows."""

from collections.abc import Callable

from planner.formats.model_file import write_model_file
from planner.formats.pddl.writer import write_pddl
from planner.formats.reading import read_model
from planner.formats.source import Imported, Proposal, Source
from planner.formats.tables.template import table_template
from planner.formats.tables.writer import write_csv, write_xlsx
from planner.model import Model

__all__ = ["WRITERS", "Imported", "Proposal", "Source", "read_model", "table_template"]

WRITERS: dict[str, Callable[[Model], list[Source]]] = {
    "json": write_model_file,
    "csv": write_csv,
    "xlsx": write_xlsx,
    "pddl": write_pddl,
}
