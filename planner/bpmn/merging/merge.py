"""The three-way merge."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from planner.bpmn import vocabulary as v
from planner.bpmn.merging import repair, schema
from planner.bpmn.merging.conflicts import Conflict, Side, both_changed, misplaced
from planner.bpmn.merging.deletions import Deletion
from planner.bpmn.merging.ordering import order_children
from planner.bpmn.merging.reading import read_versions
from planner.bpmn.merging.redrawing import redraw
from planner.bpmn.merging.rivals import rivalries
from planner.bpmn.merging.tree import PARENT, ROOT, Key, Node, Tree, Versions
from planner.bpmn.merging.words import is_colour
from planner.bpmn.merging.writing import write

_BOOKKEEPING = ("id", "exporter", "exporterVersion")


@dataclass(frozen=True)
class Merged:
    xml: str
    conflicts: tuple[Conflict, ...] = ()


def merge(base: str, theirs: str, mine: str, keep: Side = Side.MINE) -> Merged:
    """The edits of both sides. Where they conflict, the result has those of `keep`."""
    if theirs in (base, mine):
        return Merged(mine)
    if mine == base:
        return Merged(theirs)
    versions = Versions(*read_versions(base, theirs, mine))
    merger = _Merger(versions, keep)
    tree = merger.merge()
    redraw(tree, versions)
    conflicts = tuple(dict.fromkeys(merger.conflicts))
    return Merged(theirs if tree == versions.theirs else write(tree), conflicts)


class _Merger:
    def __init__(self, versions: Versions, keep: Side) -> None:
        self.versions = versions
        self.keep = keep
        sides = (versions.mine, versions.theirs)
        self.winner, self.loser = sides if keep is Side.MINE else reversed(sides)
        self.conflicts: list[Conflict] = []

    def merge(self) -> Tree:
        base, theirs, mine = self.versions.base, self.versions.theirs, self.versions.mine
        spared, revived = self._settle_deletions()
        tree = Tree(
            (key, self._node(key))
            for key in mine | theirs
            if key not in base or (key in mine and key in theirs) or key in spared
        )
        self._reconnect(tree, revived)
        self._settle_rivalries(tree)
        self._settle_nesting(tree)
        known = {*base, *theirs, *mine}
        repair.drop_dangling(tree, known)
        if self.conflicts:
            repair.drop_cut_off(tree, base, self.loser)
            repair.drop_dangling(tree, known)
        repair.mend_lists(tree, self.versions)
        repair.separate_drawing_ids(tree)
        order_children(tree, self.versions)
        return tree

    def _settle_deletions(self) -> tuple[set[Key], set[Key]]:
        base, theirs, mine = self.versions.base, self.versions.theirs, self.versions.mine
        spared, revived = set(), set()
        for side, deleter, keeper in ((Side.MINE, mine, theirs), (Side.THEIRS, theirs, mine)):
            deletion = Deletion(base, deleter, keeper)
            self.conflicts += deletion.conflicts(side)
            spared |= deletion.wrappers
            if side is not self.keep:
                revived = deletion.undone()
        return spared | revived, revived

    def _node(self, key: Key) -> Node:
        mine, theirs = self.versions.mine.get(key), self.versions.theirs.get(key)
        if mine and theirs:
            fields = dict(self._fields(key, mine, theirs))
            return replace(mine, fields=fields, namespaces=theirs.namespaces | mine.namespaces)
        only = mine or self.versions.theirs[key]
        return replace(only, fields=dict(only.fields))

    def _fields(self, key: Key, mine: Node, theirs: Node) -> Iterator[tuple[str, str]]:
        base = self.versions.base.get(key)
        # Two new elements are not one, so neither may fill in what the other leaves out.
        rivals = base is None and mine.says_something and not _is_bare(mine, theirs)
        for name in mine.fields | theirs.fields:
            old = base.fields.get(name) if base else None
            my, their = mine.fields.get(name), theirs.fields.get(name)
            if my == their or (not rivals and old in (my, their)):
                value = their if my == old else my
            elif (mine.says_something and name not in _BOOKKEEPING) or is_colour(name):
                self.conflicts.append(both_changed(self.versions, key, name))
                value = self.winner[key].fields.get(name)
            else:
                value = my
            if value is not None:
                yield name, value

    def _reconnect(self, tree: Tree, revived: set[Key]) -> None:
        """Deleting a step leads its flows elsewhere, so a step that comes back takes them back."""
        for key, node in self.winner.items():
            if key in tree and revived:
                for name, target in node.references().items():
                    if target in revived:
                        tree[key].fields[name] = node.fields[name]

    def _settle_rivalries(self, tree: Tree) -> None:
        for losing_flows, conflict in rivalries(self.versions.base, self.winner, self.loser):
            if conflict:
                self.conflicts.append(conflict)
            for key in losing_flows:
                tree.pop(key, None)

    def _settle_nesting(self, tree: Tree) -> None:
        """Two moves may put sub-processes into each other, or a flow's ends into two of them."""
        for key in tree:
            path = list(tree.ancestry(key))
            if tree[path[-1]].parent == key:
                self._place_like_winner(tree, path)
        torn = [key for key in tree if self._is_torn(tree, key)]
        for key in torn:
            self._place_like_winner(tree, [*_ends(tree[key]), key])
        for key in [key for key in tree if torn and self._is_torn(tree, key)]:
            del tree[key]

    def _is_torn(self, tree: Tree, key: Key) -> bool:
        sides = (self.winner, self.loser)
        return _leaves_parent(tree, key) and not any(_leaves_parent(side, key) for side in sides)

    def _place_like_winner(self, tree: Tree, keys: list[Key]) -> None:
        self.conflicts.append(misplaced(tree, keys[-1]))
        for key in keys:
            if key in tree and key in self.winner and key != ROOT:
                tree[key].fields[PARENT] = self.winner[key].parent


def _is_bare(*nodes: Node) -> bool:
    return any(all(name.startswith("#") for name in node.fields) for node in nodes)


def _ends(flow: Node) -> list[Key]:
    return [flow.reference(end) for end in schema.ENDS]


def _leaves_parent(tree: Tree, key: Key) -> bool:
    if key not in tree or tree[key].tag != v.FLOW:
        return False
    return any(end in tree and tree[end].parent != tree[key].parent for end in _ends(tree[key]))
