"""The PDDL names of a model's facts and actions."""

import re
import unicodedata

from planner.formats.naming import UniqueNames
from planner.formula import Fact
from planner.model import Action, Model


class Symbols:
    def __init__(self, model: Model) -> None:
        self.domain = _symbol("sam", model.name)
        predicates, actions = UniqueNames("-"), UniqueNames("-")
        self.facts = {
            Fact(key, value): predicates.claim(_symbol(variable.object, variable.name, value))
            for key, variable in model.variables.items()
            for value in variable.values
        }
        self.actions: dict[Action, str] = {
            action: actions.claim(_symbol(action.object, action.name)) for action in model.actions
        }


def _symbol(*names: str) -> str:
    """Strict PDDL: an ASCII letter, then letters, digits, `_` and `-`. Never a keyword."""
    plain = (unicodedata.normalize("NFKD", name).encode("ascii", "ignore") for name in names)
    text = "_".join("_".join(re.findall(r"[\w-]+", name.decode())) or "x" for name in plain)
    return text if text[0].isalpha() else f"x{text}"
