"""What a BPMN document says to people, beyond its control flow: lanes, descriptions and notes."""

import re
from collections import defaultdict

from planner.bpmn.vocabulary import (
    ANNOTATION,
    BPMN,
    LANE,
    MESSAGE_FLOW,
    POOL,
    SAM,
    Element,
    local_name,
    referenced_id,
)

_FAILURE_NOTE = re.compile(r"^The goal cannot be reached if[^\n]*:(\n- .*)*", re.MULTILINE)
_TIMES = {"timeDate": "at", "timeDuration": "after", "timeCycle": "repeating"}


class Details:
    """Looks things up by the id of an element."""

    def __init__(self, root: Element) -> None:
        self._elements = {each.get("id"): each for each in root.iter("{*}*") if each.get("id")}
        self._pools = {_reference(pool, "processRef"): pool for pool in root.iter(POOL)}
        # Inner lanes come later in the document, and so they win.
        self._lanes = {
            referenced_id(member.text or ""): lane
            for lane in root.iter(LANE)
            if _name(lane)
            for member in lane.iterchildren(f"{BPMN}flowNodeRef")
        }
        self._notes: defaultdict[str, list[str]] = defaultdict(list)
        self._messages: defaultdict[str, list[str]] = defaultdict(list)
        for association in root.iter(f"{BPMN}association"):
            self._read_association(association)
        for message in root.iter(MESSAGE_FLOW):
            self._read_message(message)

    def tag(self, id_: str) -> str:
        return local_name(self._elements[id_]) if id_ in self._elements else ""

    def pool(self, process: str) -> str:
        return _name(self._pools.get(process))

    def lane(self, node: str) -> str:
        """The lane that generated diagrams give to tasks without a role names nobody."""
        name = _name(self._lanes.get(node))
        return "" if name == "Unassigned" else name

    def lane_role(self, node: str) -> str:
        return self._lanes[node].get(f"{SAM}role", "") if node in self._lanes else ""

    def description(self, id_: str) -> str:
        """Without a red task's generated list of failures, which the handbook has in full."""
        owners = (self._elements.get(id_), self._pools.get(id_))
        texts = (
            _FAILURE_NOTE.sub("", each.text or "").strip()
            for owner in owners
            if owner is not None
            for each in owner.iterchildren(f"{BPMN}documentation")
        )
        return "\n".join(filter(None, texts))

    def collaboration_description(self) -> str:
        found = (id_ for id_ in self._elements if id_ and self.tag(id_) == "collaboration")
        return "\n".join(filter(None, map(self.description, found)))

    def notes(self, id_: str) -> list[str]:
        return self._notes.get(id_, [])

    def exchanges(self, id_: str) -> list[str]:
        """The messages that a node sends and receives, and the data that it uses and produces."""
        data = [
            f"{verb} “{name}”"
            for verb, path in (
                ("Uses", f"{BPMN}dataInputAssociation/{BPMN}sourceRef"),
                ("Produces", f"{BPMN}dataOutputAssociation/{BPMN}targetRef"),
            )
            for text in self._texts(id_, path)
            if (name := _name(self._elements.get(referenced_id(text))))
        ]
        return self._messages.get(id_, []) + data

    def condition(self, id_: str) -> str:
        """The expression of a flow or a conditional event, or the time of a timer."""
        times = [
            f"{word} {text}"
            for tag, word in _TIMES.items()
            for text in self._texts(id_, f"{BPMN}timerEventDefinition/{BPMN}{tag}")
        ]
        paths = (f"{BPMN}conditionExpression", f"{BPMN}conditionalEventDefinition/{BPMN}condition")
        return ", ".join(times + [text for path in paths for text in self._texts(id_, path)])

    def is_compensation(self, id_: str) -> bool:
        element = self._elements.get(id_)
        return element is not None and element.get("isForCompensation") in ("true", "1")

    def _texts(self, id_: str, path: str) -> list[str]:
        found = self._elements[id_].iterfind(path) if id_ in self._elements else ()
        return [text for each in found if (text := " ".join((each.text or "").split()))]

    def _read_association(self, association: Element) -> None:
        ends = [_reference(association, end) for end in ("sourceRef", "targetRef")]
        for note, subject in (ends, ends[::-1]):
            if self.tag(note) == local_name(ANNOTATION):
                self._notes[subject] += self._texts(note, f"{BPMN}text")

    def _read_message(self, message: Element) -> None:
        source, target = (_reference(message, end) for end in ("sourceRef", "targetRef"))
        what = f"“{_name(message)}”" if _name(message) else "a message"
        self._messages[source].append(f"Sends {what} to {self._party(target)}")
        self._messages[target].append(f"Receives {what} from {self._party(source)}")

    def _party(self, id_: str) -> str:
        """A pool, or a node with its pool: Supplier (“Ship goods”)."""
        element = self._elements.get(id_)
        around = element.iterancestors(f"{BPMN}process") if element is not None else ()
        pool = next((self.pool(process.get("id", "")) for process in around), "")
        name = _name(element)
        return f"{pool} (“{name}”)" if pool and name else pool or name or "another pool"


def _name(element: Element | None) -> str:
    return "" if element is None else " ".join(element.get("name", "").split())


def _reference(element: Element, attribute: str) -> str:
    return referenced_id(element.get(attribute, ""))
