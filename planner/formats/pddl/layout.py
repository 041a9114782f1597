"""Which fact of the model each atom is."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from planner.formats.naming import UniqueNames
from planner.formats.pddl.ground_task import AtomKey, GroundTask
from planner.formats.pddl.objects import find_homes
from planner.formats.pddl.variables import Draft
from planner.formula import Fact
from planner.model import Action, BusinessObject, Model, Variable
from planner.names import as_name


@dataclass(frozen=True)
class Layout:
    model: Model
    """The objects and variables. Its actions do not count."""
    facts: Mapping[AtomKey, Fact]
    otherwise: Mapping[str, Fact] = field(default_factory=dict)
    """By variable, the fact that holds when none of its atoms does."""
    actions: Mapping[str, Action] = field(default_factory=dict)
    """By PDDL name in lower case, actions whose object, name and label are known."""


def lay_out(task: GroundTask, drafts: list[Draft]) -> Layout:
    object_names = UniqueNames("_")
    object_name = cache(lambda wanted: object_names.claim(as_name(wanted, "Object")))
    variable_names: dict[str, UniqueNames] = defaultdict(lambda: UniqueNames(""))
    variables: dict[str, list[Variable]] = defaultdict(list)
    facts, otherwise = {}, {}
    for draft, home in zip(drafts, find_homes(task, drafts), strict=True):
        owner = object_name(home.object)
        name = variable_names[owner].claim(as_name("_".join(home.words), "status"))
        key, value_names = f"{owner}.{name}", UniqueNames("_")
        own = {
            atom: Fact(key, value_names.claim(as_name(wanted, "value")))
            for atom, wanted in draft.atoms.items()
        }
        values = [fact.value for fact in own.values()]
        if draft.otherwise:
            otherwise[key] = Fact(key, value_names.claim(draft.otherwise))
            values.insert(0, otherwise[key].value)
        initial = next((own[atom].value for atom in own if atom in task.initial), values[0])
        variables[owner].append(Variable(owner, name, tuple(values), initial))
        facts.update(own)
    objects = [BusinessObject(name, tuple(own), ()) for name, own in variables.items()]
    objects = objects or [BusinessObject(object_name(task.name), (), ())]
    return Layout(Model(task.name, tuple(objects)), facts, otherwise)
