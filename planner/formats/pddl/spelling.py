"""What the spelling of atoms suggests. Nothing here bears on what they mean."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from planner.formats.pddl.ground_task import AtomKey, GroundTask

_SEPARATORS = [re.compile(pattern) for pattern in ("[.:=]", "__|--", "_", "-", "[-_.:=]")]
_USUAL_WORDS = 3
"""Object, variable and value."""


class Words(NamedTuple):
    """The words of an atom's predicate, and its arguments. An empty one is left open."""

    predicate: tuple[str, ...]
    arguments: tuple[str, ...]

    @property
    def filled(self) -> list[str]:
        return [word for word in self.predicate + self.arguments if word]


def words_of(spelt: tuple[str, ...]) -> Words:
    predicate, arguments = spelt[0], spelt[1:]
    for separator in _SEPARATORS:
        words = tuple(filter(None, separator.split(predicate)))
        if len(words) + len(arguments) >= _USUAL_WORDS:
            break
    return Words(words or (predicate,), arguments)


def suggested_groupings(task: GroundTask) -> list[list[frozenset[AtomKey]]]:
    """For each place where a value may stand, the groups of atoms that differ only there."""
    words = {atom: words_of(spelt) for atom, spelt in task.atoms.items()}
    openers: list[Callable[[Words], Words]] = [_open_last_word]
    if any(each.arguments for each in words.values()):
        openers += [_open_predicate, partial(_open_argument, 0), partial(_open_argument, 1)]
    groupings = []
    for opener in openers:
        groups = defaultdict(list)
        for atom, each in words.items():
            opened = opener(each)
            groups[opened if opened.filled else atom].append(atom)
        groupings.append([frozenset(group) for group in groups.values()])
    return groupings


def stem_and_values(spellings: Sequence[Words]) -> tuple[Words, list[list[str]]]:
    """What the atoms of a variable share, and for each the words that set it apart."""
    if len(spellings) == 1:
        return _open_last_word(spellings[0]), [spellings[0].filled[-1:]]
    predicates = [each.predicate for each in spellings]
    shared = _common_start(predicates)
    if len(set(predicates)) > 1:
        shared = shared[: min(map(len, predicates)) - 1]
    columns = zip(*(each.arguments for each in spellings), strict=False)
    arguments = tuple(column[0] if len(set(column)) == 1 else "" for column in columns)
    values = [
        [
            *each.predicate[len(shared) :],
            *(word for at, word in enumerate(each.arguments) if not any(arguments[at : at + 1])),
        ]
        for each in spellings
    ]
    return Words(shared, arguments), values


def _common_start(sequences: Iterable[tuple[str, ...]]) -> tuple[str, ...]:
    shared = []
    for column in zip(*sequences, strict=False):
        if len(set(column)) > 1:
            break
        shared.append(column[0])
    return tuple(shared)


def _open_last_word(words: Words) -> Words:
    if words.arguments:
        return _open_argument(len(words.arguments) - 1, words)
    return _open_predicate(words)


def _open_predicate(words: Words) -> Words:
    return Words(words.predicate[:-1], words.arguments)


def _open_argument(position: int, words: Words) -> Words:
    arguments = tuple("" if at == position else word for at, word in enumerate(words.arguments))
    return Words(words.predicate, arguments)
