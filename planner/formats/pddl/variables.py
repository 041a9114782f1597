"""Recovers status variables. Names only propose groups; `exclusion` must prove each one."""

from collections.abc import Iterator, Set
from dataclasses import dataclass, replace

from planner.formats.pddl.exclusion import at_most_one, exactly_one
from planner.formats.pddl.ground_task import NO, YES, AtomKey, GroundTask
from planner.formats.pddl.group_search import Group, search_groups
from planner.formats.pddl.spelling import Words, stem_and_values, suggested_groupings, words_of
from planner.formats.pddl.syntax import Declarations
from planner.formula import TRUE, variables_of

_NONE = "none"


@dataclass(frozen=True)
class Draft:
    """A status variable before it has an object and names that are valid and unique."""

    stem: Words
    atoms: dict[AtomKey, str]
    """The value that each atom stands for."""
    otherwise: str | None
    """The value where no atom holds, if that can be."""


def recover_variables(task: GroundTask, declared: Declarations) -> list[Draft]:
    grouping, named = _best_grouping(task)
    groups = search_groups(task, [group for group in named if len(group) > 1])
    groups = _with_namesakes(task, groups, grouping)
    drafts = [_draft(task, group) for group in groups]
    grouped = {atom for group in groups for atom in group}
    names_tell = 2 * sum(len(group) for group in named if len(group) > 1) >= len(task.atoms)
    lone = {atom for group in named if len(group) == 1 and names_tell for atom in group}
    mentioned = task.initial.union(
        task.writers, variables_of(task.goal or TRUE), *(action.reads for action in task.actions)
    )
    fixed = []
    for atom, spelt in task.atoms.items():
        if atom in mentioned and atom not in grouped:
            if atom in lone and atom not in task.writers and len(words_of(spelt).filled) > 2:
                fixed.append(_draft(task, {atom}))
            else:
                drafts.append(Draft(words_of(spelt), {atom: YES}, NO))
    drafts += _with_other_values(task, fixed, declared)
    return sorted(drafts, key=lambda draft: task.rank[next(iter(draft.atoms))])


def guess_initial(task: GroundTask) -> frozenset[AtomKey] | None:
    """The first value of each variable, if the atoms are spelt and behave as status variables."""
    for grouping in suggested_groupings(task):
        firsts = frozenset(min(group, key=task.rank.__getitem__) for group in grouping)
        guessed = replace(task, initial=firsts)
        if grouping and all(len(group) > 1 and exactly_one(guessed, group) for group in grouping):
            return firsts
    return None


def _best_grouping(task: GroundTask) -> tuple[list[Group], list[Group]]:
    """The grouping by name that actions bear out best, and its groups that are proved."""
    proved = [
        (grouping, [group for group in grouping if exactly_one(task, group)])
        for grouping in suggested_groupings(task)
    ]
    return max(
        proved,
        key=lambda each: sum(atom in task.writers for group in each[1] for atom in group),
    )


def _with_namesakes(task: GroundTask, groups: list[Group], grouping: list[Group]) -> list[Group]:
    """Adds the values that only their spelling ties to a variable, since no action sets them."""
    group_of = {atom: group for group in groups for atom in group}
    for namesakes in grouping:
        homes = {group_of[atom] for atom in namesakes if atom in group_of}
        joined = namesakes.union(*homes)
        if len(homes) > 1 or len(joined) < 2 or joined in homes:
            continue
        # Flags such as (is_urgent) and (is_foreign) are not one variable for being false together.
        has_evidence = homes or all(len(words_of(task.atoms[atom]).filled) > 2 for atom in joined)
        if has_evidence and at_most_one(task, joined):
            group_of.update(dict.fromkeys(joined, joined))
    return list(dict.fromkeys(group_of.values()))


def _draft(task: GroundTask, group: Set[AtomKey]) -> Draft:
    atoms = sorted(group, key=task.rank.__getitem__)
    stem, values = stem_and_values([words_of(task.atoms[atom]) for atom in atoms])
    named = {atom: "_".join(words) for atom, words in zip(atoms, values, strict=True)}
    return Draft(stem, named, None if exactly_one(task, group) else _NONE)


def _with_other_values(
    task: GroundTask, fixed: list[Draft], declared: Declarations
) -> Iterator[Draft]:
    """Gives variables with one known value a second, so that a user can start from it.

    Constants that no atom uses are such values, provided that all these variables are spelt
    alike, which leaves no doubt whose values they are.
    """
    used = {constant for atom in task.atoms for constant in atom.split(" ")[1:]}
    unused = [constant for constant in declared.constants if constant not in used]
    alike = len({tuple(draft.atoms.values()) for draft in fixed}) == 1
    for draft in fixed:
        *start, value = next(iter(draft.atoms)).split(" ")
        others = {
            " ".join([*start, constant]): declared.constant_spellings[constant]
            for constant in (unused if alike and start else ())
            if declared.constants[constant] == declared.constants[value]
        }
        yield replace(draft, atoms=draft.atoms | others, otherwise=None if others else _NONE)
