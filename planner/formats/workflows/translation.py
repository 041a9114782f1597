"""Makes one model of the machines that the workflow readers found."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from planner.errors import InputError
from planner.formats.bounds import check_actions, check_outcomes
from planner.formats.naming import UniqueNames
from planner.formats.source import Imported, Proposal
from planner.formats.workflows.assembly import assemble
from planner.formats.workflows.encoding import PetriNet, SingleToken, own_label
from planner.formats.workflows.machine import Machine, Marking, Workflows
from planner.formats.workflows.proposals import rewrites, rewritten
from planner.formats.workflows.steps import Step, marking_words, steps_of
from planner.formats.workflows.wording import alternatives, label
from planner.limits import Limits
from planner.model import Action, BusinessObject, Model, Variable
from planner.names import as_name

_MOST_WARNINGS = 50


def translate(
    found: Workflows, name: str, limits: Limits, accepts: Callable[[str], bool]
) -> Imported:
    """The model, with those proposals applied whose ids it `accepts`."""
    warnings = list(dict.fromkeys(found.warnings))
    subjects = assemble(found.machines, warnings)
    machines = [machine for own in subjects for machine in own]
    if not any(machine.transitions for machine in machines):
        reasons = "".join(f". {warning.removesuffix('.')}" for warning in warnings[:5])
        raise InputError(f"found no workflow with a transition{reasons}")
    check_actions(sum(map(_size, machines)), limits)
    translator = _Translator(limits, accepts)
    model = Model(name, tuple(map(translator.business_object, subjects)))
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"There are {len(warnings) - _MOST_WARNINGS:,} more warnings."]
    if coded := sum(bool(each.code) for machine in machines for each in machine.transitions):
        have = "1 transition has" if coded == 1 else f"{coded:,} transitions have"
        warnings.append(
            f"{have} guards or callbacks in code. These are kept as notes of the actions and are "
            "not run, so a plan may take a step that a guard would forbid."
        )
    return Imported(model, None, tuple(warnings), tuple(translator.proposals))


def _size(machine: Machine) -> int:
    everywhere = len(machine.statuses)
    return sum(everywhere if each.is_global else len(each.sources) for each in machine.transitions)


class _Unnamed(NamedTuple):
    """An action whose name may still be that of another, with the words that tell them apart."""

    action: Action
    variable: str
    source: str


class _Translator:
    def __init__(self, limits: Limits, accepts: Callable[[str], bool]) -> None:
        self.proposals: list[Proposal] = []
        self._limits = limits
        self._accepts = accepts
        self._object_names = UniqueNames("_")
        self._proposal_ids = UniqueNames("-")

    def business_object(self, machines: list[Machine]) -> BusinessObject:
        subject = machines[0].subject or machines[0].name
        name = self._object_names.claim(as_name(subject, "Object"))
        variable_names = UniqueNames("_")
        variables: list[Variable] = []
        actions: list[_Unnamed] = []
        for machine in machines:
            encoding = (PetriNet if machine.is_petri_net else SingleToken)(
                machine, name, variable_names
            )
            variables += encoding.variables
            scope = [subject, machine.variable] if len(machines) > 1 else [subject]
            actions += self._actions(name, machine, self._steps(machine, scope), encoding)
        words = own_label(label(subject), name)
        return BusinessObject(name, tuple(variables), tuple(_named(actions)), words)

    def _steps(self, machine: Machine, scope: list[str]) -> list[Step]:
        steps, accepted = steps_of(machine), []
        for rewrite in rewrites(machine, steps):
            wanted = as_name(" ".join([*scope, rewrite.key]), "proposal").replace("_", "-").lower()
            key = self._proposal_ids.claim(wanted)
            subject = ", ".join(map(label, scope))
            self.proposals.append(Proposal(key, subject, rewrite.text, self._accepts(key)))
            if self.proposals[-1].applied:
                accepted.append(rewrite)
        return rewritten(steps, accepted)

    def _actions(
        self, owner: str, machine: Machine, steps: list[Step], encoding: SingleToken | PetriNet
    ) -> Iterator[_Unnamed]:
        """Steps that differ only in their source are one action, unless each empties a place."""
        sources: dict[Step, list[Marking]] = defaultdict(list)
        for step in steps:
            alike = step if isinstance(encoding, PetriNet) else replace(step, source=())
            sources[alike].append(step.source)
        for step, own in sources.items():
            check_outcomes(len(step.targets), self._limits)
            outcomes = (encoding.outcome(step.source, target) for target in step.targets)
            distinct = tuple({frozenset(outcome): outcome for outcome in outcomes}.values())
            action = Action(
                owner,
                step.name,
                encoding.precondition(own),
                distinct,
                role=alternatives(step.roles),
                repeatable=len(distinct) > 1,
                exceptional=step.exceptional,
                note="; ".join(step.notes),
            )
            yield _Unnamed(action, label(machine.variable), marking_words(machine, own[0]))


def _named(actions: list[_Unnamed]) -> Iterator[Action]:
    """Names differ within an object. Labels keep the source's wording."""
    uses = Counter((each.action.name.casefold(), each.variable) for each in actions)
    variables = Counter(name for name, _ in uses)
    names = UniqueNames(" ")
    for action, variable, source in actions:
        which = f" ({variable})" if variables[action.name.casefold()] > 1 else ""
        where = f" (from {source})" if uses[action.name.casefold(), variable] > 1 else ""
        name, words = names.claim(action.name + which + where), label(action.name) + which
        yield replace(action, name=name, label="" if words == name else words)
