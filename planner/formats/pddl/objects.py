"""Assigns status variables to business objects, by their spelling or else by what joins them."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from planner.formats.pddl.ground_task import GroundTask
from planner.formats.pddl.spelling import Words
from planner.formats.pddl.variables import Draft
from planner.graphs import connected_groups

_LEAST_SHARE_NAMED = 0.75
_LEAST_COHERENCE = 0.5
_MOST_PIECES_PER_OBJECT = 10


class Home(NamedTuple):
    """A variable's object, and the words that are left for its own name."""

    object: str
    words: list[str]


_Reading = Callable[[Words], Home | None]


def find_homes(task: GroundTask, drafts: list[Draft]) -> list[Home]:
    stems = [draft.stem for draft in drafts]
    links = _links(task, drafts)
    pieces = _connected_pieces(len(drafts), links)
    piece_count = len(set(pieces))
    by_argument: list[_Reading] = [partial(_argument, position) for position in range(3)]
    by_predicate: list[_Reading] = [partial(_first_words, count) for count in (1, 2, -1)]
    if len(set(stems)) >= _LEAST_SHARE_NAMED * len(stems):
        for readings in (by_argument, by_predicate):
            candidates = [[reading(stem) for stem in stems] for reading in readings]
            scored = [(_fit(homes, links, piece_count), homes) for homes in candidates]
            (coherence, _), homes = max(scored, key=lambda each: each[0])
            if coherence >= _LEAST_COHERENCE:
                return [
                    home or Home(task.name, stem.filled)
                    for home, stem in zip(homes, stems, strict=True)
                ]
    return [
        Home(f"Object{piece}" if piece_count > 1 else task.name, stem.filled)
        for piece, stem in zip(pieces, stems, strict=True)
    ]


def _argument(position: int, stem: Words) -> Home | None:
    if not any(stem.arguments[position : position + 1]):
        return None
    others = [word for at, word in enumerate(stem.arguments) if word and at != position]
    # In (status CQ approval granted) the predicate says nothing about the variable.
    return Home(stem.arguments[position], others or list(stem.predicate))


def _first_words(count: int, stem: Words) -> Home | None:
    owner, rest = stem.predicate[:count], Words(stem.predicate[count:], stem.arguments)
    return Home("_".join(owner), rest.filled) if owner and rest.filled else None


def _fit(homes: list[Home | None], links: list[set[int]], piece_count: int) -> tuple[float, int]:
    """The share of linking actions that stay inside one object, and the number of objects."""
    owners = [home.object if home else None for home in homes]
    count = len(set(owners))
    if sum(map(bool, homes)) < _LEAST_SHARE_NAMED * len(homes):
        return 0, 0
    if piece_count > _MOST_PIECES_PER_OBJECT * count:
        return 0, 0
    linked = ({owners[index] for index in link} for link in links)
    inside = sum(len(each) == 1 and None not in each for each in linked)
    return inside / len(links) if links else 1, count


def _links(task: GroundTask, drafts: list[Draft]) -> list[set[int]]:
    """The variables of each action that has several."""
    index_of = {atom: index for index, draft in enumerate(drafts) for atom in draft.atoms}
    touched = (
        {index_of[atom] for atom in action.reads.union(*(each.order for each in action.changes))}
        for action in task.actions
    )
    return [indexes for indexes in touched if len(indexes) > 1]


def _connected_pieces(count: int, links: list[set[int]]) -> list[int]:
    """For each variable the number, from 1, of the piece that actions join it to."""
    joined: list[list[int]] = [[] for _ in range(count)]
    for first, *others in links:
        joined[first] += others
        for other in others:
            joined[other].append(first)
    pieces = connected_groups(range(count), joined.__getitem__)
    numbers = {index: number for number, piece in enumerate(pieces, 1) for index in piece}
    return [numbers[index] for index in range(count)]
