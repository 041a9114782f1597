"""Checks one process."""

from collections import defaultdict

from planner.budget import Budget, CutOff
from planner.conformance.caveats import caveats
from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.explanation import broken, visits
from planner.conformance.game import Game
from planner.conformance.meaning import PLAIN, Meanings
from planner.conformance.net import Net, Transition
from planner.conformance.outcomes import splits_with_lost_outcomes
from planner.conformance.paths import after, before
from planner.conformance.regression import Regression
from planner.conformance.report import Fault, Problem, Unjudged
from planner.conformance.runs import Runs
from planner.conformance.slices import Variables, slices
from planner.conformance.translation import translate
from planner.conformance.wording import cut_off_words, sentence, title
from planner.formula import Formula, conjuncts, variables_of
from planner.graphs import closure

_UNSURE = "This depends on statuses that an earlier step may change in a way that is not known yet."
_SHARED = "This depends on statuses that another pool or a called process changes."
_UNREACHED = "No run reaches this step, so it is not checked."


class Inspection:
    """`shared` has the variables that other processes may write while this one runs."""

    def __init__(self, process: Node, meanings: Meanings, shared: set[str], budget: Budget) -> None:
        self.unjudged = list(caveats(process, meanings))
        self.complete = True
        self._found: dict[tuple[Node | Fragment, Fault], Problem] = {}
        self._process = process
        self._meanings = meanings
        self._shared = shared
        self._budget = budget
        try:
            self._inspect(translate(meanings, process, budget))
        except CutOff as cut_off:
            self._give_up(process, cut_off_words(cut_off))
        self.problems = [*meanings.problems, *self._found.values()]

    def _give_up(self, node: Node, message: str) -> None:
        self.complete = False
        self.unjudged.append(Unjudged(node.id, message))

    def _inspect(self, net: Net) -> None:
        conditions: defaultdict[Variables, list[tuple[Transition, Formula]]] = defaultdict(list)
        for transition in net.transitions:
            for part in conjuncts(transition.check.formula) if transition.check else ():
                conditions[variables_of(part)].append((transition, part))
        for number, (runs, answered) in enumerate(slices(Game(net), conditions, self._budget)):
            if not runs.complete:
                self._give_up(self._process, "There are too many runs to follow them all.")
            if number == 0:
                self._inspect_flow(net, runs)
            regression = Regression(runs, self._meanings.model, self._budget)
            for variables in sorted(answered, key=sorted):
                for transition, part in conditions[variables]:
                    self._inspect_condition(net, regression, transition, part, runs)
        self._found = dict(sorted(self._found.items(), key=lambda item: len(item[1].run)))

    def _inspect_condition(
        self, net: Net, regression: Regression, transition: Transition, part: Formula, runs: Runs
    ) -> None:
        check = transition.check
        assert check
        if (check.owner, check.fault) in self._found:
            return
        owner = check.owner if check.fault is Fault.GOAL else None
        verdict = regression.verdict(part, runs.fired_at.get(transition, []), owner)
        if verdict.run is not None and self._shared.isdisjoint(variables_of(part)):
            problem = broken(transition, verdict.run, net, self._meanings)
            self._found[check.owner, check.fault] = problem
        elif verdict.run is not None or verdict.unsure:
            self.unjudged.append(
                Unjudged(transition.node.id, _UNSURE if verdict.unsure else _SHARED)
            )

    def _inspect_flow(self, net: Net, runs: Runs) -> None:
        def report(node: Node, fault: Fault, message: str, state: int) -> None:
            if (node, fault) not in self._found:
                run = visits(runs.run_to(state) or [], net, self._meanings)
                self._found[node, fault] = Problem(node.id, fault, sentence(message), run)

        first_at: dict[Node, int] = {}
        for transition, states in runs.fired_at.items():
            first_at.setdefault(transition.node, states[0])
            if (remark := transition.remark) and remark.fault:
                report(transition.node, remark.fault, remark.message, states[0])
            elif remark:
                self._give_up(transition.node, remark.message)
        for state in runs.deadlocks:
            spots = (net.spots[place] for place in runs.markings[state])
            joins = (spot.target for spot in spots if isinstance(spot, Flow))
            join = min(joins, key=net.rank.__getitem__, default=net.process)
            message = f"The process can get stuck: {title(join)} waits for a flow that never comes."
            report(join, Fault.DEADLOCK, message, state)
        for node in self._endless_loops(net):
            if node in first_at:
                message = f"A run that reaches {title(node)} never ends: its loop has no way out."
                report(node, Fault.ENDLESS, message, first_at[node])
        for split in splits_with_lost_outcomes(net.process, self._meanings):
            if split in first_at:
                message = f"A branch of {title(split)} is for an outcome that cannot occur."
                report(split, Fault.OUTCOME, message, first_at[split])
        if runs.complete:
            steps = (each for each in net.process.descendants() if self._is_step(each))
            self.unjudged += [
                Unjudged(each.id, _UNREACHED) for each in steps if each not in first_at
            ]

    def _is_step(self, node: Node) -> bool:
        """Those inside what has a caveat of its own are left out."""
        unfollowed = (Kind.AD_HOC, Kind.EVENT_SUB_PROCESS)
        return self._meanings[node] != PLAIN and all(
            each.kind not in unfollowed for each in node.outwards()
        )

    def _endless_loops(self, net: Net) -> list[Node]:
        """The first node of each, if they keep a goal from being reached."""
        if not self._meanings.uses_model(net.process):
            return []
        ends = [node for node in net.rank if node.kind in (Kind.END, Kind.PROCESS)]
        ending, firsts = closure(ends, before), []
        for node in net.rank:
            if node not in ending and node in (ahead := closure(after(node), after)):
                if not any(event.boundaries for event in node.outwards() if event is not node):
                    firsts.append(node)
                ending |= ahead
        return firsts
