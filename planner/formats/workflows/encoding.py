"""A machine's statuses as status variables, and its steps as preconditions and outcomes."""

from planner.formats.naming import UniqueNames
from planner.formats.workflows.machine import Machine, Marking
from planner.formats.workflows.steps import marking_words
from planner.formats.workflows.wording import label
from planner.formula import TRUE, And, Fact, Formula, Or
from planner.model import Outcome, Variable
from planner.names import as_name
from planner.words import humanize


def own_label(words: str, name: str) -> str:
    """The label, or none where the name reads the same."""
    return "" if words == humanize(name) else words


class SingleToken:
    """A machine that is in one status at a time: one variable."""

    def __init__(self, machine: Machine, owner: str, variable_names: UniqueNames) -> None:
        name = variable_names.claim(as_name(machine.variable, "status"))
        value_names = UniqueNames("_")
        self._facts: dict[Marking, Fact] = {}
        labels = {}
        for status in machine.statuses:
            value = value_names.claim(as_name(status, "status"))
            self._facts[status,] = Fact(f"{owner}.{name}", value)
            if words := own_label(marking_words(machine, (status,)), value):
                labels[value] = words
        values = tuple(fact.value for fact in self._facts.values())
        initial = self._facts[machine.initial].value
        words = own_label(label(machine.variable), name)
        self.variables = [Variable(owner, name, values, initial, words, labels)]

    def precondition(self, sources: list[Marking]) -> Formula:
        facts = tuple(self._facts[source] for source in sources)
        if len(facts) == 1:
            return facts[0]
        return TRUE if len(facts) == len(self._facts) else Or(facts)

    def outcome(self, source: Marking, target: Marking) -> Outcome:
        return (self._facts[target],)


class PetriNet:
    """A machine that can be in several places at once: a variable for each, `yes` or `no`."""

    def __init__(self, machine: Machine, owner: str, variable_names: UniqueNames) -> None:
        self._places: dict[str, Variable] = {}
        for place in machine.statuses:
            name = variable_names.claim(as_name(place, "place"))
            initial = "yes" if place in machine.initial else "no"
            words = own_label(marking_words(machine, (place,)), name)
            self._places[place] = Variable(owner, name, ("no", "yes"), initial, words)
        self.variables = list(self._places.values())

    def precondition(self, sources: list[Marking]) -> Formula:
        (source,) = sources
        facts = self._facts(source, "yes")
        return facts[0] if len(facts) == 1 else And(facts)

    def outcome(self, source: Marking, target: Marking) -> Outcome:
        left = tuple(place for place in source if place not in target)
        return self._facts(target, "yes") + self._facts(left, "no")

    def _facts(self, places: Marking, value: str) -> tuple[Fact, ...]:
        return tuple(Fact(self._places[place].key, value) for place in dict.fromkeys(places))
