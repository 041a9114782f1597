"""The table of readers. A new text format is one module, and one row here."""

from collections.abc import Callable
from typing import NamedTuple

from planner.formats import model_file, spreadsheets
from planner.formats.source import Imported
from planner.formats.text import Text
from planner.formats.workflows import frappe, jira, mermaid, plantuml, spryker, symfony, winzou
from planner.formats.workflows.machine import Workflows
from planner.limits import Limits


class Reader(NamedTuple):
    title: str
    recognizes: Callable[[str], bool]
    read: Callable[[Text, Limits], Imported | Workflows]
    reads_models: bool = False
    """Its files can hold a whole model, and not only workflows."""


READERS = (
    Reader("model files", model_file.is_model_file, model_file.read_model_file, True),
    Reader("Frappe", frappe.recognizes, frappe.read),
    Reader("Spryker", spryker.recognizes, spryker.read),
    Reader("Jira", jira.recognizes, jira.read),
    Reader("Mermaid", mermaid.recognizes, mermaid.read),
    Reader("PlantUML", plantuml.recognizes, plantuml.read),
    Reader("winzou", winzou.recognizes, winzou.read),
    Reader("Symfony", symfony.recognizes, symfony.read),
    Reader("tables", spreadsheets.is_csv, spreadsheets.read_csv_text, True),
)
"""The first that recognizes a text reads it. PDDL, which comes as two files, is tried before."""


def reader_of(content: str) -> Reader | None:
    return next((reader for reader in READERS if reader.recognizes(content)), None)
