"""Carrying over the texts that samweb wrote into a process.

A text counts as samweb's if the generator or the editor would write exactly it in the old version.
"""

from collections.abc import Iterator, Sequence

from planner import words
from planner.bpmn.generate import labels
from planner.bpmn.generate.blocks import Step
from planner.conformance.diagram import Flow, Fragment, Node
from planner.conformance.meaning import Meanings
from planner.formula import And, Fact, Formula, Not, Or, literals
from planner.model import Model
from planner.versions.correspondence import Correspondence
from planner.versions.document import Document
from planner.versions.renumbering import CarriedTask


def relabel(
    document: Document, tasks: list[CarriedTask], meanings: Meanings, versions: Correspondence
) -> None:
    labeller, by_node = _Labeller(document, versions), {task.node: task for task in tasks}
    for task in tasks:
        labeller.task(task)
        labeller.split(task)
    for node in document.diagram.nodes():
        labeller.conditions(
            node, {f: meanings.when[f] for f in node.outgoing if f in meanings.when}
        )
        if "phase" in node.sam and (inside := [by_node[n] for n in node.children if n in by_node]):
            labeller.phase(node, inside)
    for holder in document.holders:
        labeller.goal(holder, meanings[holder].goal)


class _Labeller:
    def __init__(self, document: Document, versions: Correspondence) -> None:
        self._document, self._versions = document, versions
        self._old, self._new = versions.old, versions.new

    def task(self, task: CarriedTask) -> None:
        def names(model: Model, step: Step) -> list[str]:
            plain, long = (labels.task_name(model, step.action, each) for each in (False, True))
            return [plain, long, step.action.name, step.action.name + long.removeprefix(plain)]

        self._rename(task.node.id, names(self._old, task.was), names(self._new, task.now))
        notes = labels.failure_note(self._old, task.was), labels.failure_note(self._new, task.now)
        self._document.redescribe(task.node.id, *notes)

    def split(self, task: CarriedTask) -> None:
        if task.split is None:
            return
        was, now = task.was.action, task.now.action
        for steps in ((task.was, task.now), (Step(was), Step(now))):
            if all(len(step.action.outcomes) - len(step.fails) > 1 for step in steps):
                questions = map(labels.question, (self._old, self._new), steps)
                self._document.rename(task.split.id, [(next(questions), next(questions))])
        for flow in task.split.outgoing:
            if after := task.carried(before := task.numbers_on(flow)):
                old, new = (
                    labels.branch(self._old, was, before),
                    labels.branch(self._new, now, after),
                )
                edited = _edited_branch(self._old, task.was, before)
                self._document.rename(flow.id, [(old.name, new.name), (edited, new.name)])
                self._document.redescribe(flow.id, old.documentation, new.documentation)

    def conditions(self, node: Node, conditions: dict[Flow, Formula]) -> None:
        carried = {
            flow: self._versions.formula(when)
            for flow, when in conditions.items()
            if all(self._versions.keeps(str(fact)) for fact, _ in literals(when))
        }
        for flow, now in carried.items():
            was = conditions[flow]
            for owner in (None, *dict.fromkeys(fact.object for fact, _ in literals(was))):
                old = labels.status_branch(self._old, {0: was}, owner)
                inside = owner and self._versions.spelling(owner)
                new = labels.status_branch(self._new, {0: now}, inside)
                self._document.rename(flow.id, [(old.name, new.name)])
                self._document.redescribe(flow.id, old.documentation, new.documentation)
            self._rename(flow.id, [_edited(self._old, was)], [_edited(self._new, now)])
        if conditions and len(carried) == len(conditions):
            question = labels.status_question(self._old, list(conditions.values()))
            answer = labels.status_question(self._new, list(carried.values()))
            self._rename(node.id, [question], [answer])

    def goal(self, holder: Node | Fragment, goal: Sequence[Fact]) -> None:
        if goal and all(self._versions.keeps(str(fact)) for fact in goal):
            carried = [self._versions.fact(fact) for fact in goal]
            self._rename(holder.id, _goal_names(self._old, goal), _goal_names(self._new, carried))

    def phase(self, node: Node, tasks: list[CarriedTask]) -> None:
        was, now = [task.was for task in tasks], [task.now for task in tasks]
        self._document.redescribe(node.id, labels.phase_note(was), labels.phase_note(now))
        self._document.rename(node.id, self._phase_names(was, now))

    def _phase_names(self, was: list[Step], now: list[Step]) -> Iterator[tuple[str, str]]:
        def name(model: Model, steps: list[Step], *facts: Fact) -> str:
            known = {fact.variable: frozenset([fact.value]) for fact in facts}
            return labels.phase_name(model, steps, known, ())

        for before, after in zip(reversed(was), reversed(now), strict=True):
            yield name(self._old, [before]), name(self._new, [after])
            for fact in (fact for outcome in before.action.outcomes for fact in outcome):
                if self._versions.keeps(str(fact)):
                    carried = self._versions.fact(fact)
                    yield name(self._old, was, fact), name(self._new, now, carried)

    def _rename(self, element: str, before: list[str], after: list[str]) -> None:
        self._document.rename(element, zip(before, after, strict=True))


def _edited_branch(model: Model, step: Step, numbers: Sequence[int]) -> str:
    """As the editor names a branch, however many outcomes it has."""
    action = step.action
    said = [words.outcome_words(model, action.outcomes[n], action.object) for n in numbers]
    halves = [each.split(" is ") for each in said]
    if all(len(each) == 2 and each[0] == halves[0][0] for each in halves):
        return f"{halves[0][0]} is {' or '.join(value for _, value in halves)}"
    return ", or ".join(said)


def _edited(model: Model, when: Formula) -> str:
    """As the editor names a condition that was built from its menus."""
    if isinstance(when, And | Or):
        joint = " and " if isinstance(when, And) else ", or "
        return joint.join(_edited(model, each) for each in when.operands)
    assert isinstance(when, Fact | Not)
    return words.formula_words(model, when)


def _goal_names(model: Model, goal: Sequence[Fact]) -> list[str]:
    """The ways in which a step that nobody named is called after its goal."""
    owners = dict.fromkeys(fact.object for fact in goal)
    sentences = []
    for owner in owners:
        *others, last = (words.fact_words(model, x, owner) for x in goal if x.object == owner)
        listed = f"{', '.join(others)} and {last}" if others else last
        sentences.append(f"{words.object_words(model.object(owner))}: {listed}")
    return ["; ".join(sentences), words.formula_words(model, And(tuple(goal)))]
