"""The order of each node's children after a merge."""

from collections import defaultdict

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import schema
from planner.bpmn.merging.tree import Key, Tree, Versions


def order_children(tree: Tree, versions: Versions) -> None:
    members: dict[Key, list[Key]] = defaultdict(list)
    for key, node in tree.items():
        members[node.parent].append(key)
    for key, node in tree.items():
        present = set(members[key])
        base, theirs, mine = (
            [child for child in side[key].children if child in present] if key in side else []
            for side in (versions.base, versions.theirs, versions.mine)
        )
        lead, other = (mine, theirs) if _reorders(base, mine) else (theirs, mine)
        node.children = _interleave(_interleave(lead, other), members[key])
        if node.children not in (mine, theirs) and node.tag.startswith((v.BPMN, v.DIAGRAM)):
            parent = node.tag
            node.children.sort(key=lambda child: schema.rank(parent, tree[child].tag))


def _reorders(base: list[Key], side: list[Key]) -> bool:
    shared = set(base) & set(side)
    return [key for key in base if key in shared] != [key for key in side if key in shared]


def _interleave(lead: list[Key], other: list[Key]) -> list[Key]:
    """`lead`, with each key that only `other` has in front of the key that it precedes there."""
    placed = set(lead)
    before: dict[Key, list[Key]] = {}
    waiting: list[Key] = []
    for key in other:
        if key in placed:
            before[key], waiting = waiting, []
        else:
            waiting.append(key)
    return [each for key in lead for each in (*before.get(key, ()), key)] + waiting
