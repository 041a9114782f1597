"""From what a walk found for a step to the answer for it, in structure and in words."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from planner.bpmn import Case
from planner.composition.cases import MOST_PLANS, Cases, Obstacle
from planner.composition.gateway import conditions
from planner.composition.races import race_words
from planner.composition.result import ComposedStep, Stuck
from planner.composition.walk import Walk
from planner.conformance.caveats import message_caveats
from planner.conformance.diagram import Node
from planner.conformance.explanation import belief_words, visits
from planner.conformance.flow_faults import lost_runs
from planner.conformance.states import INITIAL, UNKNOWN, States
from planner.conformance.wording import sentence, title
from planner.formula import And, Fact, variables_of
from planner.request import Request
from planner.result import Result, Verdict
from planner.words import fact_words, formula_words, outcome_words

UNDECIDED = Result(verdict=Verdict.UNKNOWN)
_UNREACHED = "No run reaches this step yet, so it is planned from the model's initial statuses."


def refusal(step: Node, request: Request, reason: str, result: Result = UNDECIDED) -> ComposedStep:
    name = step.name or sentence(title(step))
    return ComposedStep(element=step.id, name=name, request=request, result=result, reason=reason)


def answer(walk: Walk, step: Node, later: Collection[Node] = ()) -> ComposedStep:
    """Nothing is said about the nodes in `later`, which cannot bear on the step."""
    cases, sets, states = walk.cases[step], walk.sets, walk.arriving(step)
    request, notes = cases.request, list(_assumptions(walk, step, later))
    if not states:
        cases.extend(states := sets.assign(INITIAL, dict(request.start)))
        notes.append(_UNREACHED)
    values = sets.values(states)
    start = []
    for fact in request.start:
        if values.get(fact.variable, [sets.initial(fact.variable)]) == [fact.value]:
            start.append(fact)
        else:
            words = fact_words(sets.model, fact)
            notes.append(f"The start “{words}” is not used: the steps before decide that status.")
    found = refusal(step, replace(request, start=tuple(start)), "")
    found = replace(found, notes=tuple(dict.fromkeys(notes)))
    if cases.obstacle:
        return _with_obstacle(found, walk, step, cases.obstacle)
    return _with_plans(found, walk, cases, states)


def _with_plans(found: ComposedStep, walk: Walk, cases: Cases, states: States) -> ComposedStep:
    sets, plans = walk.sets, sorted(cases.served, key=lambda plan: -plan.size)
    aims = frozenset[str]().union(*map(variables_of, cases.request.goal))
    read = aims.union(*(action.reads for plan in plans for action in plan.actions))
    whens = conditions(sets, [cases.served[plan] for plan in plans], cases.reads, aims)
    results = [plan.result for plan in plans]
    weak = any(each.verdict is Verdict.WEAK for each in results)
    result = Result(
        verdict=Verdict.WEAK if weak else Verdict.STRONG,
        seconds=sum(each.seconds for each in results),
        parts=tuple(part for each in results for part in each.parts),
        strong_cut_off=any(each.strong_cut_off for each in results),
    )
    certain = (Fact(key, each[0]) for key, each in sets.values(states).items() if not each[1:])
    filled = (each for each in certain if each.variable in read and each.value != UNKNOWN)
    return replace(
        found,
        result=result,
        cases=tuple(Case(when, each.parts) for when, each in zip(whens, results, strict=True)),
        filled=tuple(fact for fact in filled if fact not in found.request.start),
    )


def _with_obstacle(found: ComposedStep, walk: Walk, step: Node, obstacle: Obstacle) -> ComposedStep:
    result, model = obstacle.result, walk.sets.model
    if obstacle.too_many:
        reason = f"Its runs need over {MOST_PLANS} different plans. Split it into several steps."
        return replace(found, reason=reason)
    if result is None:
        return replace(found, reason=_waiting_words(walk, step, obstacle.states.unknown))
    if result.verdict is Verdict.UNKNOWN:
        return replace(found, result=result, reason=out_of(result.cut_off))
    goals = formula_words(model, And(result.conflict or found.request.goal))
    stuck = _stuck(walk, step, obstacle)
    reason = f"No plan reaches the goal that {goals}."
    if stuck and stuck.statuses:
        others = walk.sets.difference(states := walk.arriving(step), obstacle.states.states)
        always = not others or walk.sets.having(states, dict(stuck.statuses)) == states
        cause = outcome_words(model, stuck.statuses)
        reason = f"{'Here' if always else 'In some runs'} {cause}. Then n{reason[1:]}"
    if found.request.excluded:
        reason = f"{reason[:-1]}, without the excluded actions."
    if step in walk.rivals:
        reason += f" {race_words(walk, step)}"
    return replace(found, result=result, stuck=stuck, reason=reason)


def out_of(resource: str) -> str:
    return (
        f"The planner ran out of {resource or 'time'} before it found a plan or proved that there "
        "is none. Try fewer goals, or split the step in two."
    )


def _stuck(walk: Walk, step: Node, obstacle: Obstacle) -> Stuck | None:
    sets, request = walk.sets, walk.cases[step].request
    for marking, states in walk.arrivals(step).items():
        if states := sets.intersection(states, obstacle.states.states):
            run = walk.reach.run_to(marking, walk.reach.certain(states) or states)
            task = request.task(sets.model, obstacle.states.values)
            return Stuck(walk.solver.to_blame(task), visits(run, walk.runs.net, walk.meanings))
    return None


def _waiting_words(walk: Walk, step: Node, unknown: list[str]) -> str:
    def is_to_blame(node: Node) -> bool:
        planned = node in walk.cases and not walk.cases[node].obstacle
        if node is step or planned or node.children:
            return False
        effect = walk.meanings.trusted_effect(node)
        return any(effect.get(key) == UNKNOWN for key in unknown)

    # A step that was refused before this walk is the one to mend, and not one that waits too.
    blamed = min(filter(is_to_blame, walk.runs.net.rank), key=walk.cases.__contains__, default=None)
    name = title(blamed) if blamed else "an earlier step"
    return f"It depends on how {name} ends, and that has no plan. Mend that step first."


def _assumptions(walk: Walk, step: Node, later: Collection[Node]) -> Iterator[str]:
    model, skipped = walk.sets.model, {node.id for node in later}
    for owner, facts in walk.reach.flow.believed.items():
        if facts and owner.id not in skipped:
            yield belief_words(model, owner, facts)
    if not walk.runs.complete:
        yield "There are too many runs to follow them all, so the plan may not serve each."
    for note in (*lost_runs(walk.reach), *message_caveats(walk.pools)):
        if note.element not in skipped:
            yield note.message
    if walk.pools.shared_at(step) & walk.cases[step].reads:
        yield (
            "Another pool or a called process changes statuses that this step depends on, at a "
            "time that cannot be told. The plan does not count on its work."
        )
