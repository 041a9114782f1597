"""The transitions of a step: one that performs an action, is trusted, or stands for its plan."""

from dataclasses import replace

from planner.conformance.diagram import Node
from planner.conformance.moves import Moves
from planner.conformance.net import Check, Draft, Ending, Footprint, Remark, Transition
from planner.conformance.outcomes import checks_again, error_handlers, status_branches
from planner.conformance.report import Fault
from planner.conformance.states import UNKNOWN
from planner.conformance.wiring import Ticket
from planner.conformance.wording import title
from planner.words import outcome_words


def add_step(moves: Moves, node: Node, footprint: Footprint | None) -> None:
    """With a footprint, the step counts as the plan that it would get."""
    meaning, arrivals = moves.meanings[node], moves.started(node)
    if footprint is None:
        for place, _ in arrivals:
            moves.may_be_interrupted(node, place, red=bool(meaning.fails))
    if meaning.start:
        arrivals = moves.stage(arrivals, "started", moves.starting(Transition(node, (), ())))
    for place, ticket in arrivals:
        if meaning.action:
            _add_action(moves, node, place, ticket)
        elif footprint:
            _add_draft(moves, node, place, ticket, footprint)
        else:
            sets = moves.meanings.trusted_effect(node)
            step = Transition(node, (place,), (), sets=sets, performs=True)
            moves.leave(step, moves.wiring.issued.get(node, [ticket])[0])


def _add_action(moves: Moves, node: Node, place: int, carried: Ticket) -> None:
    meanings = moves.meanings
    action = meanings[node].action
    assert action
    check = Check(Fault.PRECONDITION, node, action.pre)
    issued = moves.wiring.issued.get(node)
    stopping = meanings[node].fails - status_branches(node, meanings).keys()
    for number, outcome in enumerate(action.outcomes):
        step = Transition(
            node, (place,), (), sets=dict(outcome), check=check, outcome=number, performs=True
        )
        ticket = issued[number] if issued else carried
        if number in stopping and not (issued and ticket):
            _add_failure(moves, step)
        elif issued and not ticket:
            words = outcome_words(meanings.model, outcome, action.object)
            remark = Remark(f"An outcome of {title(node)} has no branch: {words}.", Fault.OUTCOME)
            moves.net.add(replace(step, gives=(moves.net.stop(node),), remark=remark))
        else:
            moves.leave(step, ticket)


def _add_draft(moves: Moves, node: Node, place: int, ticket: Ticket, footprint: Footprint) -> None:
    """The plan runs in one move. Another, that stops midway, shows others what they may see."""
    sets = dict.fromkeys(footprint.writes, UNKNOWN)
    goal, failure, midway = (
        Transition(node, (place,), (), sets=sets, draft=Draft(node, ending, footprint.reads))
        for ending in (Ending.GOAL, Ending.FAILURE, Ending.MIDWAY)
    )
    moves.may_be_interrupted(node, place, red=footprint.may_fail, draft=midway.draft)
    moves.leave(replace(goal, performs=True), ticket)
    moves.net.add(replace(midway, gives=(moves.net.stop(node),)))
    if footprint.may_fail:
        for handler in error_handlers(node):
            moves.interrupt(replace(failure, performs=True), handler)


def _add_failure(moves: Moves, step: Transition) -> None:
    handlers = error_handlers(step.node)
    for handler in handlers:
        again = handler.host is step.node and checks_again(handler, moves.meanings)
        moves.interrupt(replace(step, sets={}) if again else step, handler)
    if not handlers:
        moves.net.add(replace(step, gives=(moves.net.stop(step.node),)))
