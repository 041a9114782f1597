"""Sets of states as decision diagrams, against plain sets of tuples."""

import random

import pytest

from planner.budget import Budget, CutOff
from planner.conformance.states import INITIAL, UNKNOWN, StateSets
from tests.planner.conformance.token_game import holds
from tests.planner.random_models import random_formula, random_task


def random_values(rng, variables):
    chosen = rng.sample(variables, rng.randint(0, len(variables)))
    return {variable.key: rng.choice(variable.values) for variable in chosen}


@pytest.mark.parametrize("seed", range(40))
def test_operations_agree_with_plain_sets(seed):
    rng = random.Random(seed)
    model = random_task(rng).model
    variables, sets = list(model.variables.values()), StateSets(model, Budget(60))

    def diagram(states):
        return sets.union_of(sets.assign(INITIAL, state) for state in states)

    one, other = (
        [model.initial | random_values(rng, variables) for _ in range(rng.randint(1, 12))]
        for _ in range(2)
    )
    first, second = diagram(one), diagram(other)
    values, formula = random_values(rng, variables), random_formula(rng, variables, 3)
    assert sets.difference(first, second) == diagram(x for x in one if x not in other)
    assert sets.intersection(first, second) == diagram(x for x in one if x in other)
    assert sets.assign(first, values) == diagram(x | values for x in one)
    assert sets.origins(first, values, second) == diagram(x for x in one if x | values in other)
    assert sets.keeping(first, values.__contains__) == diagram(
        {key: x[key] for key in values} for x in one
    )
    for truth in (True, False):
        expected = diagram(x for x in one if holds(formula, x) == truth)
        assert sets.where(first, formula, truth) == expected
    possible = {key: {x[key] for x in one} for key in model.variables}
    assert {key: set(each) for key, each in sets.values(first).items()} == {
        key: each for key, each in possible.items() if each != {model.initial[key]}
    }
    assert model.initial | sets.first(first) in one


def test_an_unknown_value_makes_a_fact_neither_true_nor_false():
    model = random_task(random.Random(0)).model
    sets, fact = StateSets(model, Budget(60)), model.objects[0].facts[0]
    unknown = sets.assign(INITIAL, {fact.variable: UNKNOWN})
    assert not sets.where(unknown, fact)
    assert not sets.where(unknown, fact, False)


def test_work_past_its_room_is_cut_off():
    model = random_task(random.Random(0)).model
    with pytest.raises(CutOff, match="memory"):
        StateSets(model, Budget(60), room=-1).assign(INITIAL, dict([model.objects[0].facts[1]]))
