"""Which of the nodes that a side added belong together, as the parts of one plan do."""

from collections import defaultdict
from collections.abc import Iterator

from planner.bpmn.merging.tree import Key, Tree
from planner.bpmn.vocabulary import FRAGMENT
from planner.graphs import connected_groups


def linked_groups(tree: Tree, keys: list[Key]) -> Iterator[list[Key]]:
    """Nodes are linked if one refers to the other or holds it."""
    among = set(keys)
    links = defaultdict(list)
    for key in keys:
        # The records of all plans share one parent, which must not join the plans.
        holder = [] if tree[key].tag == FRAGMENT else [tree[key].parent]
        for other in among.intersection([*holder, *tree[key].references().values()]):
            links[key].append(other)
            links[other].append(key)
    return connected_groups(keys, lambda key: sorted(links[key]))
