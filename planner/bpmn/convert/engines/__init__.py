"""The engines that a process can be converted for, by the names that commands and routes take."""

from planner.bpmn.convert.engines.camunda7 import Camunda7
from planner.bpmn.convert.engines.camunda8 import Camunda8
from planner.bpmn.convert.engines.engine import OUTCOME, Effects, Engine, Work
from planner.bpmn.convert.engines.spiff import Spiff

__all__ = ["ENGINES", "OUTCOME", "Effects", "Engine", "Work"]

ENGINES: dict[str, Engine] = {"spiff": Spiff(), "camunda7": Camunda7(), "camunda8": Camunda8()}
