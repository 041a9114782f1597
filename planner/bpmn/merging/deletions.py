"""What one side deleted and the other side still counts on."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from planner.bpmn import vocabulary as v
from planner.bpmn.merging.conflicts import Conflict, Side, deleted_and_used
from planner.bpmn.merging.tree import PARENT, Key, Tree


class Deletion:
    def __init__(self, base: Tree, deleter: Tree, keeper: Tree) -> None:
        self.base = base
        self.keeper = keeper
        self.gone = {key for key in base if key in keeper and key not in deleter}
        # An editor drops the wrapper with its last extension, which says nothing of new ones.
        self.wrappers = {
            key
            for key in self.gone
            if keeper[key].tag == v.EXTENSIONS
            and keeper[key].parent in deleter
            and any(child not in base for child in keeper[key].children)
        }
        self.gone -= self.wrappers
        self.contested = dict(self._uses())

    def conflicts(self, deleter: Side) -> Iterator[Conflict]:
        for key, use in self.contested.items():
            yield deleted_and_used(self.base, key, deleter, use)

    def undone(self) -> set[Key]:
        """The contested nodes with all that makes them whole: parts, flows and drawings."""
        revived: set[Key] = set()
        waiting = list(self.contested)
        while waiting:
            key = waiting.pop()
            if key in self.gone and key not in revived:
                revived.add(key)
                node = self.keeper[key]
                waiting += [node.parent, *node.children, *node.references().values()]
                waiting += [
                    each
                    for each in self._referrers[key]
                    if self.gone.intersection(self.keeper[each].references().values()) <= revived
                ]
        return revived

    def _uses(self) -> Iterator[tuple[Key, str]]:
        for key, node in self.keeper.items():
            before = self.base[key].fields if key in self.base else {}
            if not node.says_something or node.fields == before:
                continue
            for name, target in node.references().items():
                if target in self.gone and node.fields[name] != before.get(name):
                    yield target, "connected something to"
            if key in self.gone:
                yield key, "changed"
            elif node.parent in self.gone and node.parent != before.get(PARENT):
                yield node.parent, "changed"

    @cached_property
    def _referrers(self) -> dict[Key, list[Key]]:
        referrers = defaultdict(list)
        for key in self.gone:
            for target in self.keeper[key].references().values():
                referrers[target].append(key)
        return referrers
