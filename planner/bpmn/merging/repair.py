"""Making a merged tree whole: no reference dangles, and derived lists say what is so."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import schema
from planner.bpmn.merging.groups import linked_groups
from planner.bpmn.merging.tree import PARENT, ROOT, TAG, TEXT, Key, Node, Tree, Versions


def drop_dangling(tree: Tree, known: set[Key]) -> None:
    """A name that no version defines, such as one from an imported file, is left alone."""
    while doomed := set(_unsupported(tree, known)):
        for key in doomed:
            del tree[key]
    for node in tree.values():
        for name, target in node.references().items():
            if target in known and target not in tree:
                del node.fields[name]
    for key, node in tree.items():
        flow = tree.get(node.references().get("default", ""))
        if flow and flow.reference("sourceRef") != key:
            del node.fields["default"]


def _unsupported(tree: Tree, known: set[Key]) -> Iterator[Key]:
    for key, node in tree.items():
        if key != ROOT and node.parent not in tree:
            yield key
            continue
        for name, target in node.references().items():
            if target in known and target not in tree and (name in schema.SUPPORTS or name == TEXT):
                # A data association has its ends as children, and a diagram is nothing but a plane.
                vital = v.local_name(node.tag) in (*schema.ENDS, "BPMNPlane")
                yield node.parent if vital else key


def drop_cut_off(tree: Tree, base: Tree, loser: Tree) -> None:
    """What the losing side put in, such as a plan, goes if it has lost every link to the rest."""
    added = [key for key in loser if key not in base and loser[key].says_something]
    linked_before, linked_now = (set(_linked_to_base(each, base)) for each in (loser, tree))
    for group in linked_groups(loser, added):
        if linked_before.intersection(group) and not linked_now.intersection(group):
            for key in group:
                tree.pop(key, None)


def _linked_to_base(tree: Tree, base: Tree) -> Iterator[Key]:
    for key, node in tree.items():
        ends = [node.reference(name) for name in (*schema.ENDS, "attachedToRef")]
        if key in base or any(end in base for end in ends):
            yield from (key, *ends)


def mend_lists(tree: Tree, versions: Versions) -> None:
    _mend_flow_lists(tree, versions)
    _mend_lanes(tree, versions.mine)


def _mend_flow_lists(tree: Tree, versions: Versions) -> None:
    """Many tools write no such lists, so a flow is listed only if a side listed it or its like."""
    sides = (versions.mine, versions.theirs)
    in_use = {node.tag for side in sides for node in side.values()} & set(schema.FLOW_LISTS)
    wanted = dict.fromkeys(
        (node.reference(schema.FLOW_LISTS[tag]), tag, key)
        for key, node in tree.items()
        if node.tag == v.FLOW
        for tag in in_use
    )
    for key, node in list(tree.items()):
        if node.tag in schema.FLOW_LISTS:
            entry = (node.parent, node.tag, node.reference(TEXT))
            if entry in wanted:
                del wanted[entry]
            else:
                del tree[key]
    for parent, tag, flow in wanted:
        if parent in tree:
            tree[f"{parent}/{tag}/{flow}"] = Node({TAG: tag, TEXT: flow, PARENT: parent})


def _mend_lanes(tree: Tree, mine: Tree) -> None:
    """A node that each side dragged into another lane is in that of the later edit."""
    entries = defaultdict(list)
    for key, node in tree.items():
        if node.tag == schema.LANE_MEMBER:
            entries[node.reference(TEXT)].append(key)
    for keys in entries.values():
        lane_sets = {tree[tree[key].parent].parent for key in keys if key in mine}
        strays = [key for key in keys if key not in mine]
        if any(tree[tree[key].parent].parent in lane_sets for key in strays):
            for key in strays:
                del tree[key]


def separate_drawing_ids(tree: Tree) -> None:
    """Tools that number their shapes give each side's next shape the same id."""
    uses = Counter(node.fields.get("id") for node in tree.values())
    for node in tree.values():
        if node.drawn and (name := node.fields.get("id")) and uses[name] > 1:
            uses[name] -= 1
            while uses[name]:
                name += "_"
            node.fields["id"] = name
            uses[name] = 1
