"""Carrying over the outcomes that a process names by number: on red tasks and on branches."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from planner.bpmn.generate.blocks import Step
from planner.bpmn.vocabulary import BIOC, BPMN, COLOR
from planner.conformance.diagram import Flow, Node
from planner.conformance.meaning import Meanings
from planner.conformance.outcomes import way_to_split
from planner.conformance.wording import title
from planner.model import Action
from planner.versions.correspondence import Correspondence
from planner.versions.document import Document
from planner.words import outcome_words

_NUMBER = re.compile(r"0|[1-9][0-9]{0,8}")
_CONDITION = re.compile(r"\s*outcome in \[[0-9, ]*\]\s*")


@dataclass(frozen=True)
class CarriedTask:
    """A task whose action both versions have. `heirs` has the new numbers of each old outcome."""

    node: Node
    was: Step
    now: Step
    heirs: list[tuple[int, ...]]
    split: Node | None

    def carried(self, numbers: Iterable[int]) -> tuple[int, ...]:
        return _carried(numbers, self.heirs)

    def numbers_on(self, flow: Flow) -> tuple[int, ...]:
        return tuple(n for n in range(len(self.heirs)) if str(n) in flow.outcomes)


def carried_tasks(
    document: Document, meanings: Meanings, versions: Correspondence
) -> list[CarriedTask]:
    """`meanings` are those in the old version."""
    tasks = []
    for node in document.diagram.nodes():
        if (was := meanings[node].action) and (now := versions.action(was)):
            heirs, fails = versions.outcomes(was, now), tuple(sorted(meanings[node].fails))
            way = way_to_split(node, meanings)
            split = None if way is None else way[-1].target if way else node
            steps = Step(was, fails), Step(now, _carried(fails, heirs))
            tasks.append(CarriedTask(node, *steps, heirs, split))
    return tasks


def renumber(document: Document, tasks: list[CarriedTask], versions: Correspondence) -> None:
    deciders = defaultdict(list)
    for task in tasks:
        _tell_changes(document, task, versions)
        _renumber_failures(document, task)
        if task.split:
            deciders[task.split].append(task)
    for split, before in deciders.items():
        for flow in split.outgoing:
            _renumber_branch(document, flow, before)


def _tell_changes(document: Document, task: CarriedTask, versions: Correspondence) -> None:
    was, now, name = task.was.action, task.now.action, title(task.node)
    inherited = task.carried(range(len(task.heirs)))
    for outcome, heirs in zip(was.outcomes, task.heirs, strict=True):
        if not heirs:
            said = outcome_words(versions.old, outcome, was.object)
            document.lose(task.node.id, f"{name} no longer has the outcome “{said}”.")
    for number, outcome in enumerate(now.outcomes):
        if number not in inherited:
            said = outcome_words(versions.new, outcome, now.object)
            message = f"{name} has a new outcome, “{said}”. Decide what follows it."
            document.lose(task.node.id, message)


def _renumber_failures(document: Document, task: CarriedTask) -> None:
    written = task.node.sam.get("fails", "").split()
    strays = _strays(written, [task])
    if set(carried := [*map(str, task.now.fails), *strays]) != set(written):
        document.put(task.node.id, "fails", " ".join(carried))
    shape = document.drawings.get(task.node.id)
    if written and not carried and shape is not None:
        for key in [key for key in shape.attrib if key.startswith((BIOC, COLOR))]:
            del shape.attrib[key]


def _renumber_branch(document: Document, flow: Flow, tasks: list[CarriedTask]) -> None:
    """A branch that is left without an outcome gets one that cannot occur, for the check to find.

    Without any number it would take all runs that no other flow does.
    """
    if not flow.outcomes:
        return
    wanted = [task.carried(task.numbers_on(flow)) for task in tasks]
    numbers = sorted({number for each in wanted for number in each})
    for task, own in zip(tasks, wanted, strict=True):
        if own != tuple(n for n in numbers if n < len(task.now.action.outcomes)):
            numbers = []
            claim = f"{title(flow.source)} branches on the outcomes of several steps"
            document.lose(flow.source.id, f"{claim}, which no longer agree. Assign them again.")
            break
    carried = [*map(str, numbers), *_strays(flow.outcomes, tasks)]
    carried = carried or [str(_most(task.now.action for task in tasks))]
    if set(carried) != set(flow.outcomes):
        document.put(flow.id, "outcomes", " ".join(carried))
        _rewrite_condition(document, flow, carried)


def _rewrite_condition(document: Document, flow: Flow, numbers: list[str]) -> None:
    condition = document.elements[flow.id].find(f"{BPMN}conditionExpression")
    if condition is None:
        return
    if _CONDITION.fullmatch(condition.text or ""):
        condition.text = f"outcome in [{', '.join(filter(_NUMBER.fullmatch, numbers))}]"
    elif "outcome" in (condition.text or ""):
        claim = f"The outcomes at {title(flow.source)} have new numbers"
        document.lose(flow.source.id, f"{claim}. Adjust the expressions that you wrote there.")


def _strays(written: Iterable[str], tasks: list[CarriedTask]) -> list[str]:
    """What named no outcome before names none afterwards."""
    before, after = _most(t.was.action for t in tasks), _most(t.now.action for t in tasks)
    return [
        str(int(text) - before + after) if _NUMBER.fullmatch(text) else text
        for text in written
        if not _NUMBER.fullmatch(text) or int(text) >= before
    ]


def _most(actions: Iterable[Action]) -> int:
    return max(len(action.outcomes) for action in actions)


def _carried(numbers: Iterable[int], heirs: list[tuple[int, ...]]) -> tuple[int, ...]:
    return tuple(sorted(heir for number in numbers for heir in heirs[number]))
