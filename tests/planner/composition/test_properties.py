"""The composer and the check against a token game that believes no start."""

import random
from collections import Counter

from planner.bpmn.importing import normalize
from planner.composition import Composer, compose_process
from planner.composition.document import with_plans
from planner.conformance import check_normalized
from planner.solve import Planner
from tests.planner.composition.random_sketches import RandomSketch, edited, random_model
from tests.planner.conformance.token_game import TokenGame, TooLargeError, holds

SEEDS = range(60)


def has_plan(model, statuses, goal):
    """Whether some run reaches the goal, taking no once-only action twice."""
    pending = [(frozenset(statuses.items()), frozenset())]
    seen = set(pending)
    for facts, used in pending:
        state = dict(facts)
        if all(holds(fact, state) for fact in goal):
            return True
        for action in model.actions:
            if action not in used and holds(action.pre, state):
                once = {action} if action.outcomes[1:] and not action.repeatable else set()
                following = {
                    (frozenset((state | dict(outcome)).items()), used | once)
                    for outcome in action.outcomes
                }
                pending += following - seen
                seen |= following
    return False


def game_on(model, xml):
    return TokenGame(model, xml, most=4000, believing=False)


def composed_in_random_order(planner, sketch, rng):
    """The document, and the answer that each step got when its turn came."""
    xml, answers = normalize(sketch.xml)[0], {}
    for element in rng.sample(list(sketch.steps), len(sketch.steps)):
        answers[element] = Composer(planner, xml).step(element)
        xml = with_plans(planner.model, xml, [answers[element]])
    return xml, answers


def judge_refusal(model, sketch, game, step):
    """What kind of refusal it is, once it has been found right."""
    if step.stuck:
        assert not has_plan(model, model.initial | dict(step.stuck.statuses), step.request.goal)
    if "at the same time" in step.reason:
        assert sketch.forms["parallel"] or sketch.forms["pools"]
        return "race"
    if step.verdict == "unknown":
        assert "depends on how" in step.reason
        return "waits"
    fresh = {x.key: x.initial for name in step.request.fresh for x in model.object(name).variables}
    flows = game.ins[game.by_id[step.element]]
    states = [dict(each) for flow in flows for each in game.seen_on[flow.get("id")]]
    if any(not has_plan(model, model.initial | x | fresh, step.request.goal) for x in states):
        return "no plan"
    # The game stops at a step without a plan, so it does not see what lies behind one.
    return "no plan later on"


def play(seed):
    """Composes one sketch, edits it, and gives a word for each thing that happened."""
    rng = random.Random(seed)
    model = random_model(rng)
    planner, sketch = Planner(model), RandomSketch(rng, model)
    xml, answers = composed_in_random_order(planner, sketch, rng)
    game = game_on(model, xml)
    assert not game.faults
    assert not game.endless
    if refused := [step for step in answers.values() if not step.has_plan]:
        kinds = {judge_refusal(model, sketch, game, step) for step in refused}
        in_one_order = not any(sketch.forms[form] for form in ("loop", "parallel", "pools"))
        assert "no plan" in kinds or not in_one_order
        return kinds
    assert check_normalized(model, xml, cutoff=60).conforms
    at_once = compose_process(planner, sketch.xml)
    assert at_once.composed
    assert not game_on(model, at_once.xml).faults
    happened = {"composed", *sketch.forms, *["gateway"] * ("sam:when" in xml)}
    for _ in range(3):
        xml = edited(xml, rng)
        report, game = check_normalized(model, xml, cutoff=60), game_on(model, xml)
        assert report.complete
        assert bool(report.problems) == bool(game.faults or game.endless)
        happened.add("broken" if report.problems else "harmless")
    return happened


def test_steps_composed_in_any_order_serve_every_run_and_edits_are_caught():
    happened = Counter()
    for seed in SEEDS:
        try:
            happened.update(play(seed))
        except TooLargeError:
            happened["too large"] += 1
        except AssertionError as error:
            raise AssertionError(f"seed {seed}") from error
    forms = ["series", "optional", "alternative", "parallel", "loop", "handled", "pools"]
    assert all(happened[each] for each in [*forms, "gateway", "broken", "harmless", "no plan"])
    assert happened["composed"] > 4 * happened["too large"]
