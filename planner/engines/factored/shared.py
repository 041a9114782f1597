"""The statuses that pieces share, as bit sets, and the errands that can set them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain

from planner.engines.factored.milestones import Milestones
from planner.engines.space import Condition, Space, State
from planner.formula import And, Fact, Formula, conjuncts, holds, literals, variables_of
from planner.model import Action, Outcome, Variable


class SharedStatuses:
    """Values that no condition tells apart count as one, so that branches can join."""

    def __init__(
        self,
        variables: Iterable[Variable],
        conditions: Collection[Formula],
        flags: Mapping[Formula, Fact],
        milestones: Milestones,
    ) -> None:
        """`variables` holds at least those that the conditions and flags read."""
        self._flags = flags
        keys = {key for each in (*conditions, *flags.values()) for key in variables_of(each)}
        shared = [variable for variable in variables if variable.key in keys]
        self._space = space = Space(shared, [])
        self.errands = {each: _errands(each, keys, milestones) for each in conditions}
        """For each condition, the ordinary one-step ways to it that touch only these statuses."""
        asked = [each.pre for ways in self.errands.values() for each in ways]
        tests = defaultdict(list)
        for each in dict.fromkeys(conjuncts(And((*conditions, *asked, *flags.values())))):
            read = variables_of(each)
            for test in [each] if len(read) == 1 else (fact for fact, _ in literals(each)):
                tests[min(variables_of(test))].append(test)
        self._masks: dict[str, int] = {}
        self._bits: dict[Fact, int] = {}
        for variable in shared:
            facts = [Fact(variable.key, value) for value in variable.values]
            self._masks[variable.key] = space.state(facts)
            alike: dict[tuple[bool, ...], int] = {}
            for fact in facts:
                answers = tuple(holds(test, dict([fact])) for test in tests[variable.key])
                self._bits[fact] = alike.setdefault(answers, space.fact_bits[fact])
        self.start = self.after(
            0, tuple(Fact(x.key, milestones.start.get(x.key, x.initial)) for x in shared)
        )
        self._conditions: dict[Formula, Condition] = {}

    def holds(self, formula: Formula, state: State) -> bool:
        """A milestone counts only once it is marked, as the piece that supplies it relies on."""
        if formula not in self._conditions:
            parts = conjuncts(formula)
            flags = [self._flags[each] for each in parts if each in self._flags]
            self._conditions[formula] = self._space.condition([*parts, *flags])
        return self._conditions[formula].holds(state)

    def after(self, state: State, outcome: Outcome) -> State:
        for fact in outcome:
            if fact in self._bits:
                state = state & ~self._masks[fact.variable] | self._bits[fact]
        return state

    def can_restore(self, condition: Formula, state: State, coming: Iterable[Outcome]) -> bool:
        """Whether one of the coming outcomes, or an errand, would make the condition true."""
        errands = (x.outcomes[0] for x in self.errands[condition] if self.holds(x.pre, state))
        return any(self.holds(condition, self.after(state, x)) for x in chain(coming, errands))

    def without(self, state: State, variable: str) -> State:
        """The state with no value for the variable, so that nothing about it holds."""
        return state & ~self._masks[variable]


def _errands(condition: Formula, keys: set[str], milestones: Milestones) -> Sequence[Action]:
    achievers = (each for literal in literals(condition) for each in milestones.achievers(literal))
    return [
        action
        for action in dict.fromkeys(achievers)
        if action.deterministic and not action.exceptional and action.reads <= keys
    ]
