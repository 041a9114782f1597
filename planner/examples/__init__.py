"""The illustrative model and process that ship with the planner."""

from importlib.resources import files

MODEL = files(__name__) / "model.json"
PROCESS = files(__name__) / "process.bpmn"
