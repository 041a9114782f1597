"""From a run that breaks a condition to a problem that a user can follow and mend."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from itertools import islice, product

from planner.conformance.conditions import truth
from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.meaning import Meanings
from planner.conformance.net import Check, Net, Transition
from planner.conformance.report import Fault, Problem, Repair, Visit
from planner.conformance.states import UNKNOWN
from planner.conformance.wording import sentence, title
from planner.formula import And, Fact, Formula, Not, conjuncts, formula_text, literals
from planner.model import Model
from planner.words import formula_words, outcome_words

_MOST_GOALS = 4
_MOST_WAYS = 64
_LISTED = (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS, Kind.AD_HOC, Kind.BOUNDARY)


def visits(run: list[Transition], net: Net, meanings: Meanings) -> tuple[Visit, ...]:
    found = []
    for transition in run:
        node = transition.node
        found += [Visit(flow.id) for flow in _flows(transition, net) if flow.target is node]
        if transition.performs and node.kind in _LISTED:
            action, outcome = meanings[node].action, ""
            if action and not action.deterministic and transition.outcome is not None:
                outcome = outcome_words(
                    meanings.model, action.outcomes[transition.outcome], action.object
                )
            unnamed = f"{node.trigger} event" if node.trigger else title(node)
            name = node.name or sentence(node.sam.get("action") or unnamed)
            found.append(Visit(node.id, name, outcome))
        elif node.kind not in (*_LISTED, Kind.PROCESS):
            found.append(Visit(node.id))
    return tuple(visit for visit in found if visit.element)


def broken(
    transition: Transition,
    run: list[Transition],
    net: Net,
    meanings: Meanings,
    believed: Mapping[Node | Fragment, Set[Fact]],
) -> Problem:
    """The problem that `transition` has with its check at the end of the run."""
    check, model = transition.check, meanings.model
    assert check
    statuses = dict(model.initial)
    for each in (*run, replace(transition, sets={})):
        statuses.update(believed.get(each.check.owner, ()) if each.check and each.assumes else ())
        statuses.update(each.sets)
    known = {key: value for key, value in statuses.items() if value != UNKNOWN}
    unmet = [part for part in conjuncts(check.formula) if truth(part, known) is False]
    node, flow = _place(transition, run, net)
    repair = None
    if flow and flow.id and (goals := _goals(check.formula, statuses, model)):
        start = (Fact(key, value) for key, value in statuses.items() if value != UNKNOWN)
        changed = tuple(str(fact) for fact in start if fact.value != model.initial[fact.variable])
        part_of = (
            check.owner.id if isinstance(check.owner, Fragment) else node.sam.get("partOf", "")
        )
        repair = Repair(flow.id, changed, goals, part_of, formula_text(check.formula))
    message = _message(check, unmet, statuses, meanings)
    shown = visits(run, net, meanings) + ((Visit(flow.id),) if flow and flow.id else ())
    replan = check.owner.id if isinstance(check.owner, Fragment) else holder_of(node, meanings)
    return Problem(node.id, check.fault, message, shown, repair, replan=replan)


def holder_of(node: Node, meanings: Meanings) -> str:
    """The id of the innermost fragment that the node is, or lies in; empty if there is none."""
    for each in node.outwards():
        if each.kind is Kind.SUB_PROCESS and each.children and meanings[each].goal:
            return each.id
        for fragment in each.parent.fragments if each.parent else ():
            if fragment.id == each.sam.get("partOf") and meanings[fragment].goal:
                return fragment.id
    return ""


def first_of(owner: Node | Fragment, net: Net) -> Node:
    """The node that stands for a step or a fragment in a report."""
    if isinstance(owner, Node):
        return owner
    return next(node for node in net.rank if node.sam.get("partOf") == owner.id)


def belief_words(model: Model, owner: Node | Fragment, facts: Sequence[Fact]) -> str:
    return (
        f"It is taken on trust that {outcome_words(model, tuple(facts))} "
        f"when {title(owner)} starts. No step before sets {'these' if facts[1:] else 'this'}."
    )


def _message(
    check: Check, unmet: list[Formula], statuses: dict[str, str], meanings: Meanings
) -> str:
    model, action = meanings.model, meanings[check.owner].action
    inside = action.object if action else None
    keys = dict.fromkeys(fact.variable for part in unmet for fact, _ in literals(part))
    if not keys:
        return f"The model never allows {title(check.owner)}."
    needs = formula_words(model, And(tuple(unmet)), inside)
    facts = tuple(Fact(key, statuses[key]) for key in keys if statuses[key] != UNKNOWN)
    # The values after "any of" have commas between them, so this needs a sentence of its own.
    instead = f" But in some runs {outcome_words(model, facts, inside)}." if facts else ""
    if check.fault is Fault.GOAL:
        return f"The goal of {title(check.owner)} is that {needs}.{instead}"
    verb = "expects" if check.fault is Fault.START else "requires"
    return sentence(f"{title(check.owner)} {verb} that {needs}.{instead}")


def _place(transition: Transition, run: list[Transition], net: Net) -> tuple[Node, Flow | None]:
    """The element to mark, and the flow on which steps are missing."""
    node, check = transition.node, transition.check
    if check and check.fault is Fault.START and isinstance(check.owner, Fragment):
        return first_of(check.owner, net), None
    if node.children and check and check.fault is Fault.GOAL:
        last = next((each for each in reversed(run) if each.node.parent is node), transition)
        flow = next(iter(_flows(last, net)), None) if last.node.kind is Kind.END else None
        end = last.node if last.node.id or not flow else flow.source
        return node if node.kind is Kind.SUB_PROCESS else end, flow
    steps = (each for each in (transition, *reversed(run)) if each.node is node)
    return node, next((flow for each in steps for flow in _flows(each, net)), None)


def _flows(transition: Transition, net: Net) -> list[Flow]:
    return [spot for place in transition.takes if isinstance(spot := net.spots[place], Flow)]


def _goals(formula: Formula, statuses: dict[str, str], model: Model) -> tuple[tuple[str, ...], ...]:
    """Sets of facts that each make the formula true, those nearest to the statuses first."""

    def distance(way: dict[str, str]) -> int:
        return sum(statuses[key] != value for key, value in way.items())

    def ways(part: Formula, true: bool) -> list[dict[str, str]]:
        if isinstance(part, Not):
            return ways(part.operand, not true)
        if isinstance(part, Fact):
            values = model.variables[part.variable].values
            found = [{part.variable: value} for value in values if (value == part.value) == true]
        elif isinstance(part, And) != true:
            found = [way for operand in part.operands for way in ways(operand, true)]
        else:
            found = [{}]
            for operand in part.operands:
                pairs = product(found, ways(operand, true))
                agreeing = (one | other for one, other in pairs if one | other == other | one)
                found = sorted(agreeing, key=distance)[:_MOST_WAYS]
        return sorted(found, key=distance)[:_MOST_WAYS]

    texts = (tuple(sorted(str(Fact(*item)) for item in way.items())) for way in ways(formula, True))
    return tuple(islice(dict.fromkeys(texts), _MOST_GOALS))
