from itertools import combinations, product
from random import Random

import pytest

from planner.experiments.goals import sample_goals
from planner.formula import Fact
from tests.planner.models import stored_model
from tests.planner.random_models import random_task


@pytest.mark.parametrize("size", [1, 2, 3, 9])
def test_gives_every_goal_when_there_are_few(size):
    for seed in range(20):
        model = random_task(Random(seed)).model
        everything = [
            goal
            for owner in model.objects
            for variables in combinations(owner.variables, size)
            for goal in product(*([Fact(x.key, value) for value in x.values] for x in variables))
        ]
        assert sorted(sample_goals(model, size, 10_000, Random(0))) == sorted(everything)


def test_a_seed_fixes_the_sample():
    model = stored_model("synthetic-sam/model.json")
    first, again, other = (sample_goals(model, 9, 50, Random(seed)) for seed in (1, 1, 2))
    assert first == again != other
    assert len(set(first)) == 50
