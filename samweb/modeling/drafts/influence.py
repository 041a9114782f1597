"""Which business objects of a draft decide an object's findings."""

import hashlib
import json
from collections import defaultdict

from planner.graphs import closure
from samweb.modeling.drafts.content import Content, Entry, statuses_in


class Influence:
    """An object depends on those that its actions read, and on those whose actions change it."""

    def __init__(self, content: Content) -> None:
        owners = {
            status["id"]: owner["id"]
            for owner in content
            for variable in owner["variables"]
            for status in variable["statuses"]
        }
        self._meanings = {owner["id"]: _meaning(owner) for owner in content}
        self._needs: dict[str, set[str]] = defaultdict(set)
        for owner in content:
            for action in owner["actions"]:
                self._needs[owner["id"]].update(owners[key] for key in statuses_in(action["pre"]))
                for outcome in action["outcomes"]:
                    for key in outcome:
                        self._needs[owners[key]].add(owner["id"])

    def on(self, *objects: str) -> set[str]:
        """The ids of these objects, and of all that they depend on, however indirectly."""
        return closure(objects, self._needs.__getitem__)

    def fingerprint(self, owner: str) -> str:
        """It stays the same for as long as the object's findings must."""
        meanings = sorted(self._meanings[each] for each in self.on(owner))
        return hashlib.sha256(b"".join(meanings)).hexdigest()[:32]


def _meaning(owner: Entry) -> bytes:
    """A digest of the object without its names, roles and marks, none of which findings read."""
    variables = [
        [each["initial"], [status["id"] for status in each["statuses"]]]
        for each in owner["variables"]
    ]
    actions = [[each["id"], each["pre"], each["outcomes"]] for each in owner["actions"]]
    return hashlib.sha256(json.dumps([variables, actions], sort_keys=True).encode()).digest()
