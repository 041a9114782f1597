"""Planning piece by piece against brute force, also where the pieces do not suffice."""

from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from planner.budget import Budget
from planner.engines.factored import FactoredSearch
from planner.engines.factored.partition import Partition
from planner.engines.search import UnsupportedError
from planner.engines.symbolic import stages
from planner.engines.symbolic.diagrams import Diagrams
from planner.options import Options
from planner.plan import FAIL, STOP
from planner.solve import Planner
from planner.split import Splitter
from tests.planner.linked_models import TIES, linked_task
from tests.planner.random_models import with_marks
from tests.planner.state_graph import StateGraph, kind_of
from tests.planner.test_rework_properties import mutated

PATIENT = Options(strong_cutoff=60)


@pytest.fixture
def joins(monkeypatch):
    """Makes even the smallest subtask be planned in pieces, and counts how joining them ends."""
    monkeypatch.setattr(stages, "MAX_SINGLE_STAGE", 0)
    counts, join = Counter(), Partition.join

    def counted(partition, groups):
        counts["tried"] += 1
        join(partition, groups)
        counts["joined"] += 1

    monkeypatch.setattr(Partition, "join", counted)
    return counts


@pytest.mark.parametrize(("repeatable", "exceptional"), [(0, 0), (0.6, 0), (0.6, 0.2)])
def test_results_agree_with_the_rules(repeatable, exceptional, joins):
    kinds = Counter()
    for seed in range(120):
        rng = Random(seed)
        task = with_marks(rng, linked_task(rng, rng.choice([2, 3])), repeatable, exceptional)
        graph, planner = StateGraph(task), Planner(task.model)
        result = planner.solve(task, PATIENT)
        kinds[kind_of(result)] += 1
        assert kind_of(result) == graph.best(), seed
        if not result.has_plan:
            continue
        assert graph.is_plan(result.parts), seed
        assert planner.find_flaw(task, result.parts) is None, seed
        if len(result.parts) == 1:
            changed = [mutated(rng, task, result.parts[0])]
            assert (planner.find_flaw(task, changed) is None) == graph.is_plan(changed), seed
            if not exceptional:
                check_qualities(graph, result.parts[0], seed)
    assert min(kinds["strong"], kinds["weak"], kinds["unsolvable"]) > 3
    assert 0 < joins["joined"] < joins["tried"]


def check_qualities(graph, part, seed):
    assert len(set(part.nodes)) == len(part.nodes), seed
    for _, place, state in graph.visits([part]):
        if place not in (STOP, FAIL) and graph.best(state) != "weak":
            rest = replace(part, root=place)
            assert not any(FAIL in rest.nodes[index].next for index in rest.order), seed
    for index, node in enumerate(part.nodes):
        if len(node.next) == 1:
            skipping = {index: node.next[0]}
            nodes = [replace(x, next=tuple(skipping.get(y, y) for y in x.next)) for x in part.nodes]
            shorter = replace(part, nodes=tuple(nodes), root=skipping.get(part.root, part.root))
            assert not graph.is_plan([shorter]), seed


@pytest.mark.parametrize("tie", TIES)
def test_thin_ties_never_need_the_joint_search(tie):
    for seed in range(4):
        rng = Random(seed)
        task = linked_task(rng, 24, ["plain", "plain", tie])
        last = task.model.fact("D23.stage:done")
        closed = [task.model.fact(f"D{number}.stage:closed") for number in range(24)]
        task = with_marks(rng, replace(task, goal=tuple(closed) if seed % 2 else (last,)), 0.5, 0)
        (subtask,) = Splitter(task.model).split(task)
        try:
            part = FactoredSearch(subtask, Diagrams()).plan(False, Budget(60))
        except UnsupportedError as error:
            pytest.fail(f"seed {seed}: {error}")
        assert len(part.nodes) <= len(subtask.actions) * 2
        assert Planner(task.model).find_flaw(task, [part]) is None
