"""A small model to overwrite in a spreadsheet."""

from planner.formats.model_file import from_document
from planner.formats.source import Source
from planner.formats.tables.writer import write_csv, write_xlsx

_VARIABLES = {
    "completeness": ["incomplete", "complete"],
    "approval": ["open", "granted", "notNecessary", "rejected"],
    "dispatch": ["notSent", "sent"],
}
_ACTIONS = [
    ("Check order", "", "completeness:complete OR completeness:incomplete"),
    (
        "Decide approval",
        "completeness:complete AND approval:open",
        "approval:granted OR approval:notNecessary OR approval:rejected",
    ),
    ("Revise order", "approval:rejected", "approval:open AND completeness:incomplete"),
    (
        "Send order",
        "NOT dispatch:sent AND (approval:granted OR approval:notNecessary)",
        "dispatch:sent",
    ),
]


def table_template(format_name: str = "xlsx") -> Source:
    """The template as `xlsx` or `csv`."""
    order = {
        "name": "Order",
        "label": "Sales order",
        "variables": [
            {"name": name, "values": values, "initial": values[0]}
            for name, values in _VARIABLES.items()
        ],
        "actions": [{"name": name, "pre": pre, "effect": effect} for name, pre, effect in _ACTIONS],
    }
    model = from_document({"format": "sam-model/1", "name": "Model template", "objects": [order]})
    return {"csv": write_csv, "xlsx": write_xlsx}[format_name](model)[0]
