"""Models for tests: the data that ships with them, and small ones written in place."""

import json
from functools import cache
from pathlib import Path

from planner.formats import Source, read_model
from planner.formats.model_file import from_document
from planner.task import Task

DATA = Path(__file__).parents[1] / "data"
QUOTE_GOAL = ["CQ.followUp:documentCreated", "CQ.archiving:archived"]


@cache
def stored_model(name):
    return read_model(Source.from_path(DATA / name)).model


def stored_tasks(folder):
    """Each task of that folder with its expected verdict."""
    model = stored_model(f"{folder}/model.json")
    rows = map(json.loads, (DATA / folder / "tasks.jsonl").read_text().splitlines())
    return [(Task.parse(model, row["goal"], row.get("start", ())), row["expect"]) for row in rows]


def document(variables, actions):
    """One object `O`, from {name: "initial other ..."} and {name: (precondition, effect)}."""
    entry = {
        "name": "O",
        "variables": [
            {"name": name, "values": values.split(), "initial": values.split()[0]}
            for name, values in variables.items()
        ],
        "actions": [
            {"name": name, "pre": pre, "effect": effect} for name, (pre, effect) in actions.items()
        ],
    }
    return {"format": "sam-model/1", "name": "test", "objects": [entry]}


def facts(text):
    return [f"O.{each}" for each in text.split()]


def small_task(variables, actions, goal):
    return Task.parse(from_document(document(variables, actions)), facts(goal))


def counter(bits):
    """A binary counter, whose only plan has 2**bits - 1 steps, as arguments for `small_task`."""
    actions = {
        f"carry {top}": (
            " AND ".join([f"b{top}:0", *(f"b{low}:1" for low in range(top))]),
            " AND ".join([f"b{top}:1", *(f"b{low}:0" for low in range(top))]),
        )
        for top in range(bits)
    }
    return (
        {f"b{bit}": "0 1" for bit in range(bits)},
        actions,
        " ".join(f"b{bit}:1" for bit in range(bits)),
    )


def outline(part, following=None):
    """The action tree as nested lists of action names and leaves."""
    following = part.root if following is None else following
    if isinstance(following, str):
        return following
    node = part.nodes[following]
    return [node.action.name, *(outline(part, child) for child in node.next)]
