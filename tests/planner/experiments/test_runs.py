from math import inf
from random import Random

from planner.experiments.goals import sample_goals
from planner.experiments.runs import CONFIGURATIONS, Laboratory, hardest_solved
from tests.planner.models import stored_model

MODEL = stored_model("tangled/model.json")
GOALS = sample_goals(MODEL, 2, 24, Random(0))


def test_pruning_and_strong_semantics_only_lose_plans():
    laboratory = Laboratory(MODEL, inf)
    solved = {
        search: {goal for goal in GOALS if laboratory.run(search, goal).ending == "solved"}
        for search in CONFIGURATIONS
    }
    assert solved["strong"] <= solved["strong-unpruned"] < solved["weak-unpruned"]
    assert solved["weak"] <= solved["weak-unpruned"] == solved["blind"]


def test_one_search_for_several_objects_costs_more_than_one_for_each():
    laboratory = Laboratory(MODEL, inf)
    singles = hardest_solved(laboratory.run("weak", goal) for goal in GOALS)
    first, *_, last = laboratory.combinations(singles[:3])
    assert first.combined == first.accumulated
    assert last.combined > last.accumulated
