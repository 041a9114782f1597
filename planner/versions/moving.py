"""Rewriting a process for another version of its model, so that it means what it meant."""

from dataclasses import dataclass

from planner.budget import Budget
from planner.conformance import check_normalized
from planner.conformance.acceptance import with_reasons
from planner.conformance.diagram import Node, read_diagram
from planner.conformance.meaning import Meanings
from planner.conformance.report import Problem, Report
from planner.conformance.wording import title
from planner.limits import DEFAULT_LIMITS, Limits
from planner.model import Model
from planner.recursion import stack_room
from planner.versions import findings
from planner.versions.correspondence import Correspondence
from planner.versions.document import Document, Loss
from planner.versions.references import carry_references
from planner.versions.relabelling import relabel
from planner.versions.renumbering import carried_tasks, renumber
from planner.versions.roles import carry_roles


@dataclass(frozen=True)
class Moved:
    """The process for the new version.

    `problems` are those that it did not have before. They are all if the checks were `complete`.
    """

    xml: str
    losses: tuple[Loss, ...] = ()
    problems: tuple[Problem, ...] = ()
    complete: bool = True

    @property
    def unaffected(self) -> bool:
        return self.complete and not (self.losses or self.problems)


@stack_room()
def move_process(xml: str, versions: Correspondence, limits: Limits = DEFAULT_LIMITS) -> Moved:
    """The text must need no mending, as a stored one does not. Every id and position stays."""

    def check(model: Model, document: Document) -> Report:
        return check_normalized(model, document.xml, limits=limits)

    document = _rewritten(xml, versions, limits)
    report = check(versions.new, document)
    found, known, complete = [*report.problems, *report.accepted], dict[str, str](), report.complete
    if found:
        restating = findings.to_restated(versions)
        before = check(versions.old, _unaccepting(Document(xml, limits)))
        restated = check(restating.new, _unaccepting(_rewritten(xml, restating, limits)))
        known = findings.new_ids(before, restated)
        complete &= before.complete and restated.complete
        findings.carry_acceptances(document, known)
        found = with_reasons(found, read_diagram(document.xml, limits.nesting))
    problems = tuple(p for p in found if p.finding not in known.values() and not p.reason)
    troubled = {each.element for each in problems} | {each.element for each in document.losses}
    _withdraw_verdicts(document, troubled)
    return Moved(document.xml, tuple(dict.fromkeys(document.losses)), problems, complete)


def _rewritten(xml: str, versions: Correspondence, limits: Limits) -> Document:
    document = Document(xml, limits)
    meanings = Meanings(versions.old, document.diagram, Budget(float("inf")), limits)
    tasks = carried_tasks(document, meanings, versions)
    carry_references(document, versions)
    renumber(document, tasks, versions)
    relabel(document, tasks, meanings, versions)
    carry_roles(document, tasks)
    for node in document.diagram.nodes():
        if meanings[node].lost and _has_outcomes_again(node, versions):
            message = f"The action of {title(node)} is back. Check what follows its outcomes."
            document.lose(node.id, message)
    return document


def _has_outcomes_again(task: Node, versions: Correspondence) -> bool:
    """Its numbers are those of some earlier version, so there is nothing to match them with."""
    item = f"{task.sam.get('object', '')}/{task.sam['action']}"
    owner, _, name = versions.spelling(item).partition("/")
    return versions.keeps(item) and not versions.new.action(owner, name).deterministic


def _unaccepting(document: Document) -> Document:
    findings.without_acceptances(document)
    return document


def _withdraw_verdicts(document: Document, troubled: set[str]) -> None:
    """A fragment no longer promises its goal if something in it has gone wrong."""
    holders = set(troubled)
    for node in document.diagram.nodes():
        if node.id in troubled:
            holders.update(id_ for n in node.outwards() for id_ in (n.id, n.sam.get("partOf", "")))
    for id_ in holders & document.elements.keys():
        document.put(id_, "verdict", "")
