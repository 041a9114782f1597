"""Holds the runs of processes that run together against the model."""

from collections import defaultdict
from dataclasses import replace

from planner.budget import Budget, CutOff
from planner.conformance.diagram import Fragment, Node
from planner.conformance.explanation import belief_words, broken, first_of
from planner.conformance.flow_faults import FlowFaults
from planner.conformance.game import Game
from planner.conformance.meaning import Meanings
from planner.conformance.messages import Pools
from planner.conformance.net import Check, Net, Transition
from planner.conformance.reach import Reach
from planner.conformance.report import Fault, Problem, Stale, Unjudged, finding_id
from planner.conformance.slices import Variables, slices
from planner.conformance.states import States
from planner.conformance.translation import translate
from planner.conformance.wording import cut_off_words, sentence, title
from planner.formula import Fact, Formula, conjuncts, formula_text, variables_of

_UNSURE = "{} depends on statuses that an earlier step may change in a way that is not known yet."
_SHARED = "{} depends on statuses that another pool or a called process changes, at a time unknown."

_Key = tuple[Node | Fragment, Fault]


class Inspection:
    """Finds the `problems`, the `stale` starts, and what is `unjudged`."""

    def __init__(self, pools: Pools, meanings: Meanings, budget: Budget) -> None:
        self.problems: list[Problem] = []
        self.stale: list[Stale] = []
        self.unjudged: list[Unjudged] = []
        self.complete = True
        self._pools = pools
        self._meanings = meanings
        self.believed: defaultdict[Node | Fragment, set[Fact]] = defaultdict(set)
        self._runs: dict[_Key, list[Transition]] = {}
        self._offences: defaultdict[_Key, set[str]] = defaultdict(set)
        net = None
        try:
            self._inspect(net := translate(meanings, pools, budget), budget)
        except CutOff as cut_off:
            self._give_up(cut_off_words(cut_off))
        if net:
            self._explain(net)

    def _give_up(self, message: str) -> None:
        self.complete = False
        self.unjudged.append(Unjudged(self._pools.processes[0].id, message))

    def _inspect(self, net: Net, budget: Budget) -> None:
        conditions: defaultdict[Variables, list[tuple[Transition, Formula]]] = defaultdict(list)
        for transition in net.transitions:
            for part in conjuncts(transition.check.formula) if transition.check else ():
                conditions[variables_of(part)].append((transition, part))
        graphs = slices(Game(net), conditions, self._meanings.model, budget)
        for number, (reach, answered) in enumerate(graphs):
            if not reach.runs.complete:
                self._give_up("There are too many runs to follow them all.")
            for owner, facts in reach.flow.believed.items():
                self.believed[owner].update(facts)
            if number == 0:
                flow = FlowFaults(reach, self._pools, self._meanings)
                self.problems += flow.problems
                self.unjudged += flow.unjudged
                self.complete &= flow.complete
            for variables in sorted(answered, key=sorted):
                for transition, part in conditions[variables]:
                    budget.check()
                    self._inspect_condition(reach, transition, part)

    def _inspect_condition(self, reach: Reach, transition: Transition, part: Formula) -> None:
        check, sets = transition.check, reach.sets
        assert check
        if check.fault is Fault.START and part in self.believed[check.owner]:
            return
        for marking, arriving in reach.firing(transition).items():
            due = sets.where(arriving, check.excuse, False) if check.excuse else arriving
            if not (open_ := sets.difference(due, sets.where(due, part))):
                continue
            bad = sets.where(reach.certain(open_), part, False)
            if bad and self._pools.shared_at(transition.node).isdisjoint(variables_of(part)):
                self._record(reach, marking, bad, transition, part)
            elif not self._is_composed_start(check):
                words = (_SHARED if bad else _UNSURE).format(title(check.owner))
                self.unjudged.append(Unjudged(transition.node.id, sentence(words)))

    def _record(
        self, reach: Reach, marking: int, bad: States, transition: Transition, part: Formula
    ) -> None:
        assert transition.check
        key = (transition.check.owner, transition.check.fault)
        if key not in self._runs:
            self._runs[key] = [*reach.run_to(marking, bad), transition]
        values = reach.sets.values(bad)
        self._offences[key] |= {
            f"{formula_text(part)} but {variable}:{value}"
            for variable in variables_of(part)
            for value in values.get(variable, [reach.sets.initial(variable)])
        }

    def _is_composed_start(self, check: Check) -> bool:
        """Such a start is only a record. What counts is whether the steps in it can be taken."""
        composed = isinstance(check.owner, Fragment) or bool(check.owner.children)
        return composed and check.fault is Fault.START

    def _explain(self, net: Net) -> None:
        for (owner, fault), (*run, transition) in self._runs.items():
            assert transition.check
            problem = broken(transition, run, net, self._meanings, self.believed)
            if self._is_composed_start(transition.check):
                replan = owner.id if problem.replan == owner.id else ""
                self.stale.append(Stale(problem.element, problem.message, replan))
            else:
                action = self._meanings[owner].action
                details = [action.name if action else "", *self._offences[owner, fault]]
                self.problems.append(
                    replace(problem, finding=finding_id(fault, owner.id, *details))
                )
        self.problems.sort(key=lambda problem: len(problem.run))
        for owner, facts in self.believed.items():
            if believed := [fact for fact in self._meanings[owner].chosen if fact in facts]:
                words = belief_words(self._meanings.model, owner, believed)
                self.unjudged.append(Unjudged(first_of(owner, net).id, words, "believed"))
