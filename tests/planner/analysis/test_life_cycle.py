import random
from itertools import product

import pytest

from planner.analysis.life_cycle import life_cycle
from planner.formats.model_file import from_document
from planner.formula import holds
from tests.planner.models import document
from tests.planner.random_models import random_task


@pytest.mark.parametrize(
    ("pre", "effect", "moves"),
    [
        ("v:a", "v:b OR v:a", ["a b", "a a"]),
        ("NOT v:c AND w:x", "v:c", ["a c", "b c"]),
        ("NOT (v:a OR v:b)", "v:a AND w:x OR v:a", ["c a"]),
        ("v:a OR w:x", "v:b", ["None b"]),
        ("", "v:b OR w:y", ["None b"]),
        ("v:a AND v:b", "v:c", []),
        ("FALSE", "v:c", []),
        ("v:a", "w:y", []),
    ],
)
def test_the_moves_of_one_action(pre, effect, moves):
    model = from_document(document({"v": "a b c", "w": "x y"}, {"Do": (pre, effect)}))
    found = life_cycle(model, model.variables["O.v"])
    assert [f"{each.source} {each.target}" for each in found] == moves


@pytest.mark.parametrize("seed", range(20))
def test_every_possible_move_is_shown(seed):
    model = random_task(random.Random(seed)).model
    shown = {
        (key, source, target, action)
        for key, variable in model.variables.items()
        for source, target, actions in life_cycle(model, variable)
        for action in actions
    }
    for values in product(*(variable.values for variable in model.variables.values())):
        state = dict(zip(model.variables, values, strict=True))
        for action in (each for each in model.actions if holds(each.pre, state)):
            for key, target in (fact for outcome in action.outcomes for fact in outcome):
                assert {(key, source, target, action) for source in (state[key], None)} & shown
