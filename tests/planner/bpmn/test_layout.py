import random

import pytest

from planner.bpmn.geometry import Box, Size
from planner.bpmn.layout import Edge, Layout, Node, lay_out
from planner.bpmn.layout.obstacles import Obstacles
from tests.planner.bpmn.picture import Picture

SIZES = [Size(36, 36), Size(50, 50), Size(100, 80), Size(240, 140)]


def picture(nodes, edges, lanes=()):
    layout = lay_out(nodes, edges, lanes)
    assert [placed.box[2:] for placed in layout.nodes] == [node.size for node in nodes]
    labels = [each.label for each in [*layout.nodes, *layout.edges]]
    assert [box and box[2:] for box in labels] == [each.label for each in [*nodes, *edges]]
    drawn = Picture(
        {number: placed.box for number, placed in enumerate(layout.nodes)},
        {number: box for number, box in enumerate(labels) if box},
        {at: (*edges[at][:2], route.points) for at, route in enumerate(layout.edges)},
    )
    assert drawn.problems() == []
    if lanes:
        members = [
            [at for at, each in enumerate(nodes) if each.lane == n] for n in range(len(lanes))
        ]
        assert not list(drawn.lane_problems(list(zip(layout.lanes, members, strict=True))))
        assert all(box.height >= least for box, least in zip(layout.lanes, lanes, strict=True))
    return drawn


def plain(pairs):
    return picture([Node(Size(50, 50))] * (max(map(max, pairs)) + 1), [Edge(*at) for at in pairs])


@pytest.mark.parametrize("lanes", [(), (0, 300, 80)])
@pytest.mark.parametrize("loops", [False, True])
def test_any_graph_is_drawn_cleanly(loops, lanes):
    rng = random.Random(0)

    def label():
        return Size(rng.randint(10, 150), rng.randint(14, 70)) if rng.random() < 0.4 else None

    for _ in range(150):
        count = rng.randint(2, 14)
        nodes = [
            Node(rng.choice(SIZES), label(), rng.random() < 0.5, rng.randrange(len(lanes) or 1))
            for _ in range(count)
        ]
        order = rng.sample(range(count), count)
        pairs = [sorted(rng.sample(range(count), 2)) for _ in range(rng.randint(0, 2 * count))]
        if loops:
            pairs += [rng.choices(range(count), k=2) for _ in range(rng.randint(1, count))]
        picture(nodes, [Edge(order[a], order[b], label()) for a, b in pairs], lanes)


def test_well_nested_graphs_have_no_crossings_and_at_most_two_bends():
    rng = random.Random(0)
    for _ in range(100):
        pairs, count = [(0, 1)], 2
        for _ in range(rng.randint(1, 15)):
            source, target = pairs.pop(rng.randrange(len(pairs)))
            branches = [(count, count + 1)] * rng.randint(1, 3)
            pairs += [(source, count), *branches, (count + 1, target)]
            count += 2
        drawn = plain(pairs)
        assert not drawn.crossings()
        assert max(len(points) for _, _, points in drawn.lines.values()) <= 4


def test_the_longest_path_is_straight():
    drawn = plain([(0, 4), (0, 1), (1, 2), (2, 3), (3, 4)])
    assert len({y for _, y, _, _ in drawn.shapes.values()}) == 1


def test_interleaved_detours_go_on_both_sides():
    assert not plain([(0, 1), (1, 2), (2, 3), (0, 2), (1, 3)]).crossings()


def test_a_split_and_a_join_side_by_side_do_not_cross():
    upper = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (2, 6), (4, 6)]
    lower = [(0, 7), (0, 8), (7, 9), (8, 9), (9, 6)]
    assert not plain(upper + lower).crossings()


def test_detours_in_series_share_a_row():
    drawn = plain([(0, 1), (0, 1), (1, 2), (2, 3), (2, 3)])
    assert len({y for _, _, points in drawn.lines.values() for _, y in points[1:-1]}) == 1


def test_obstacles_of_any_size_are_found():
    rng, obstacles = random.Random(0), Obstacles()

    def box():
        corner = (rng.uniform(-5000, 5000) for _ in range(2))
        return Box(*corner, *(10 ** rng.uniform(0, 7) for _ in range(2)))

    shapes = [box() for _ in range(100)]
    for shape in shapes:
        obstacles.add_shape(shape)
    for area in (box() for _ in range(100)):
        assert {mark.box for mark in obstacles.near(area)} >= set(filter(area.meets, shapes))


def test_an_empty_graph():
    assert lay_out([], []) == Layout([], [], [])


def test_a_way_back_runs_above_the_straight_main_path_and_leftward():
    drawn = plain([(0, 1), (1, 2), (2, 3), (3, 4), (3, 5), (5, 6), (6, 7), (7, 1)])
    xs, ys, _, _ = zip(*drawn.shapes.values(), strict=True)
    assert ys[5] == ys[6] == ys[7] < min(ys[:5]) == max(ys[:5])
    assert xs[1] < xs[7] < xs[6] < xs[5] < xs[3]


def test_well_nested_loops_have_no_crossings():
    rng = random.Random(0)
    for _ in range(100):
        pairs, count = [(0, 1)], 2
        for _ in range(rng.randint(1, 8)):
            source, target = pairs.pop(rng.randrange(len(pairs)))
            second = rng.choice([(count, count + 1), (count + 1, count)])
            pairs += [(source, count), (count, count + 1), second, (count + 1, target)]
            count += 2
        assert not plain(pairs).crossings(), pairs
