"""Carrying over the names in a process: of actions, and in requests and conditions."""

import json
from collections.abc import Iterator
from typing import Any

from planner import words
from planner.conformance.diagram import Fragment, Node
from planner.conformance.wording import flow_title, title
from planner.versions.correspondence import Correspondence
from planner.versions.document import Document
from planner.versions.items import (
    VALUE,
    facts_in,
    item_meant,
    item_words,
    parts_of,
    with_facts_respelt,
)

_CLAIMS = {"start": "{} starts from", "goal": "{} has the goal", "fresh": "{} begins a new"}


def carry_references(document: Document, versions: Correspondence) -> None:
    """What the new version lacks stays in the process, where the check finds it.

    Only exclusions and filled-in starts go, since nothing is left for them to say.
    """
    carrier = _Carrier(document, versions)
    for node in document.diagram.nodes():
        carrier.action(node)
        carrier.conditions(node)
    for holder in document.holders:
        carrier.request(holder)
        carrier.exclusions(holder)


class _Carrier:
    def __init__(self, document: Document, versions: Correspondence) -> None:
        self._document, self._versions = document, versions

    def action(self, node: Node) -> None:
        if name := node.sam.get("action"):
            item = f"{node.sam.get('object', '')}/{name}"
            owner, _, name = self._versions.spelling(item).partition("/")
            self._document.put(node.id, "object", owner)
            self._document.put(node.id, "action", name)
            if self._versions.loses(item):
                self._document.lose(node.id, f"The action of {title(node)} is not in this version.")
        if owner := node.sam.get("phase", ""):
            self._document.put(node.id, "phase", self._versions.spelling(owner))

    def conditions(self, node: Node) -> None:
        for flow in node.outgoing:
            for fact in facts_in(flow.when):
                self._tell_if_lost(node, fact, f"The condition of {flow_title(flow)} asks for")
            if (when := with_facts_respelt(flow.when, self._versions.spelling)) != flow.when:
                self._document.put(flow.id, "when", when)

    def request(self, holder: Node | Fragment) -> None:
        lists = {key: holder.sam.get(key, "").split() for key in _CLAIMS}
        lists["filled"] = holder.sam.get("filled", "").split()
        moot = set(filter(self._versions.loses, lists["filled"]))
        for key, items in lists.items():
            for item in items if key in _CLAIMS else ():
                self._tell_if_lost(holder, item, _CLAIMS[key].format(title(holder)))
            kept = (each for each in items if key == "goal" or each not in moot)
            if (carried := list(map(self._versions.spelling, kept))) != items:
                self._document.put(holder.id, key, " ".join(carried))

    def exclusions(self, holder: Node | Fragment) -> None:
        try:
            entries = json.loads(holder.sam.get("exclude", "[]"))
        except (ValueError, RecursionError):
            return
        if isinstance(entries, list) and (kept := list(self._kept(holder, entries))) != entries:
            text = json.dumps(kept, separators=(",", ":"))
            self._document.put(holder.id, "exclude", text if kept else "")

    def _kept(self, holder: Node | Fragment, entries: list[Any]) -> Iterator[Any]:
        for entry in entries:
            match entry:
                case {"object": str(owner), "action": str(name)}:
                    item = f"{owner}/{name}"
                    if not self._tell_if_lost(holder, item, f"{title(holder)} was to do without"):
                        owner, _, name = self._versions.spelling(item).partition("/")
                        yield entry | {"object": owner, "action": name}
                case _:
                    yield entry

    def _tell_if_lost(self, holder: Node | Fragment, typed: str, claim: str) -> bool:
        if not self._versions.loses(typed):
            return False
        old = self._versions.old
        item = item_meant(typed, old)
        is_fact = parts_of(item).kind == VALUE
        subject = words.fact_words(old, old.fact(item)) if is_fact else item_words(item, old)
        self._document.lose(holder.id, f"{claim} “{subject}”, which is not in this version.")
        return True
