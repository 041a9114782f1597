"""Rewrites ground actions over atoms as the actions of a model over status variables."""

import re
from collections import defaultdict
from dataclasses import replace

from planner.formats.naming import UniqueNames
from planner.formats.pddl.exclusion import Before, Impact
from planner.formats.pddl.ground_task import AtomKey, Change, GroundAction, GroundTask
from planner.formats.pddl.layout import Layout
from planner.formula import Fact, Formula, Not, conjuncts, literals
from planner.model import Action, Model, Outcome, Variable
from planner.names import as_name


def translate(task: GroundTask, layout: Layout) -> tuple[Model, tuple[Formula, ...] | None]:
    """The model, and the conditions of the goal."""
    translator = _Translator(layout)
    for action in task.actions:
        translator.add(action)
    objects = tuple(
        replace(
            owner,
            variables=tuple(translator.variables[owner.name]),
            actions=tuple(translator.actions[owner.name]),
        )
        for owner in layout.model.objects
    )
    goal = None
    if task.goal is not None:
        goal = tuple(dict.fromkeys(conjuncts(translator.formula(task.goal))))
    return Model(layout.model.name, objects), goal


class _Translator:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._groups: dict[str, set[AtomKey]] = defaultdict(set)
        for atom, fact in layout.facts.items():
            self._groups[fact.variable].add(atom)
        objects = layout.model.objects
        self.variables = {owner.name: list(owner.variables) for owner in objects}
        self.actions: dict[str, list[Action]] = defaultdict(list)
        self._known_actions = dict(layout.actions)
        self._action_names = {
            owner.name: UniqueNames(" ", (each.name for each in owner.actions)) for owner in objects
        }

    def formula(self, formula: Formula) -> Formula:
        if isinstance(formula, Fact):
            return self._layout.facts[formula.variable]
        if not isinstance(formula, Not):
            return type(formula)(tuple(map(self.formula, formula.operands)))
        operand = self.formula(formula.operand)
        if isinstance(formula.operand, Fact) and isinstance(operand, Fact):
            is_yes_or_no = len(self._groups[operand.variable]) == 1
            if is_yes_or_no and operand.variable in self._layout.otherwise:
                return self._layout.otherwise[operand.variable]
        return Not(operand)

    def add(self, action: GroundAction) -> None:
        if action.arguments and self._asks_for_two_values(action):
            return
        distinct: dict[frozenset[Fact], Outcome] = {}
        for change in action.changes:
            outcome = self._outcome(action, change)
            distinct.setdefault(frozenset(outcome), outcome)
        pre, outcomes = self.formula(action.pre), tuple(distinct.values())
        known = None if action.arguments else self._known_actions.pop(action.name.lower(), None)
        named = known or self._named(action, pre, outcomes)
        if len(outcomes) == 1 < len(action.changes):
            outcomes = self._told_apart(named, outcomes[0])
        self.actions[named.object].append(replace(named, pre=pre, outcomes=outcomes))

    def _asks_for_two_values(self, action: GroundAction) -> bool:
        atoms = {part.variable for part in conjuncts(action.pre) if isinstance(part, Fact)}
        return len({self._layout.facts[atom].variable for atom in atoms}) < len(atoms)

    def _outcome(self, action: GroundAction, change: Change) -> Outcome:
        facts = self._layout.facts
        assigned = {
            facts[atom].variable: facts[atom] for atom in change.order if atom in change.adds
        }
        for key in dict.fromkeys(facts[atom].variable for atom in change.order):
            if key in assigned:
                continue
            if Before.of(action, self._groups[key]).impact(change) is Impact.CLEARS:
                assigned[key] = self._layout.otherwise[key]
        return tuple(assigned.values())

    def _named(self, action: GroundAction, pre: Formula, outcomes: tuple[Outcome, ...]) -> Action:
        """An action belongs to an object that it is named after, else to the first it writes."""
        touched = [fact.object for outcome in outcomes for fact in outcome]
        touched += [fact.object for fact, _ in literals(pre)]
        owners = list(dict.fromkeys(touched)) or [self._layout.model.objects[0].name]
        owner, name = owners[0], action.name
        for each in owners:
            if name.lower().startswith(tuple(each.lower() + mark for mark in "_-.")):
                owner, name = each, name[len(each) + 1 :] or name
                break
        words = re.split("_+" if "_" in name else "-+", name)
        text = " ".join(filter(None, [*words, *action.arguments])) or action.name
        return Action(owner, self._action_names[owner].claim(text), pre, outcomes)

    def _told_apart(self, action: Action, outcome: Outcome) -> tuple[Outcome, ...]:
        """Outcomes that differ only in deleting what is false anyway have become equal.

        With one outcome the action could be repeated, so a new variable keeps two apart.
        """
        own = self.variables[action.object]
        wanted = as_name(f"outcome of {action.name}", "outcome")
        name = UniqueNames("_", (variable.name for variable in own)).claim(wanted)
        variable = Variable(action.object, name, ("open", "first", "second"), "open")
        own.append(variable)
        return tuple((*outcome, Fact(variable.key, value)) for value in variable.values[1:])
