"""Carrying a draft's edits over to a new reading of its file."""

from typing import NamedTuple

from samweb.modeling.drafts.content import Content, Entry

_LISTS = ("variables", "statuses", "actions")


class Rebased(NamedTuple):
    content: Content
    conflicts: list[str]
    """The labels of the items that both the edits and the new reading change. The edits stand."""


def rebase(edited: Content, old: Content, new: Content) -> Rebased:
    """The edited content, with what changed from the old reading to the new."""
    conflicts: list[str] = []
    return Rebased(_entries(edited, old, new, conflicts), list(dict.fromkeys(conflicts)))


def _entries(edited: Content, old: Content, new: Content, conflicts: list[str]) -> Content:
    own, before, after = ({each["id"]: each for each in side} for side in (edited, old, new))
    merged = {}
    for key, entry in own.items():
        if key in before and key in after:
            merged[key] = _entry(entry, before[key], after[key], conflicts)
        elif entry != before.get(key):
            merged[key] = entry
            conflicts += [entry["label"]] if key in before else []
    removed = (entry for key, entry in before.items() if key not in own)
    conflicts += [entry["label"] for entry in removed if entry != after.get(entry["id"])]

    order, place = list(merged), 0
    for key, entry in after.items():
        if key not in before and key not in merged:
            merged[key] = entry
            order.insert(place, key)
        if key in merged:
            place = order.index(key) + 1
    return [merged[key] for key in order]


def _entry(edited: Entry, old: Entry, new: Entry, conflicts: list[str]) -> Entry:
    merged = dict(edited)
    for key in (key for key in old if old[key] != new[key]):
        if key in _LISTS:
            merged[key] = _entries(edited[key], old[key], new[key], conflicts)
        elif edited[key] == old[key]:
            merged[key] = new[key]
        elif edited[key] != new[key]:
            conflicts.append(edited["label"])
    return merged
