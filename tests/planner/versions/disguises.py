"""Random versions of a model that mean the same under other names and in another order."""

from dataclasses import replace

from planner.formula import Fact, Not
from planner.model import Action, BusinessObject, Model, Variable


class Disguise:
    """`model` is the new version, and `names` the round of renames that leads to it.

    Names are dealt out anew among siblings, so many items take a name that another had.
    """

    def __init__(self, rng, old, reorder=True):
        self.rng, self.reorder, self.names = rng, reorder, {}
        self._deal("", [owner.name for owner in old.objects])
        for owner in old.objects:
            self._deal(f"{owner.name}/", [action.name for action in owner.actions])
            self._deal(f"{owner.name}.", [variable.name for variable in owner.variables])
            for variable in owner.variables:
                self._deal(f"{variable.key}:", variable.values)
        self.model = Model(old.name, self._shuffled(map(self._object, old.objects)))

    def fact(self, fact):
        variable = f"{self.names[fact.object]}.{self.names[fact.variable]}"
        return Fact(variable, self.names[str(fact)])

    def parts(self, parts):
        """A plan in the new names, provided that nothing was reordered."""
        return [
            replace(
                part, nodes=tuple(replace(n, action=self._action(n.action)) for n in part.nodes)
            )
            for part in parts
        ]

    def _deal(self, holder, names):
        pool = sorted({*names, *(f"{name}x" for name in names)})
        dealt = self.rng.sample(pool, len(names)) if self.rng.random() < 0.7 else names
        self.names |= {holder + was: now for was, now in zip(names, dealt, strict=True)}

    def _shuffled(self, items):
        items = list(items)
        return tuple(self.rng.sample(items, len(items)) if self.reorder else items)

    def _object(self, owner):
        variables, actions = map(self._variable, owner.variables), map(self._action, owner.actions)
        return BusinessObject(self.names[owner.name], *map(self._shuffled, (variables, actions)))

    def _variable(self, variable):
        values = self._shuffled(self.names[f"{variable.key}:{each}"] for each in variable.values)
        initial = self.names[f"{variable.key}:{variable.initial}"]
        return Variable(self.names[variable.object], self.names[variable.key], values, initial)

    def _action(self, action):
        outcomes = self._shuffled(self._shuffled(map(self.fact, each)) for each in action.outcomes)
        name = self.names[f"{action.object}/{action.name}"]
        return Action(self.names[action.object], name, self._formula(action.pre), outcomes)

    def _formula(self, formula):
        if isinstance(formula, Fact):
            return self.fact(formula)
        if isinstance(formula, Not):
            return Not(self._formula(formula.operand))
        return type(formula)(self._shuffled(map(self._formula, formula.operands)))
