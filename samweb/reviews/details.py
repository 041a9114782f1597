"""All that the elements of a reviewed diagram say beyond their drawing, in words."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from django.conf import settings

from planner.bpmn import vocabulary as v
from planner.bpmn.importing import parse
from planner.bpmn.merging import schema
from planner.bpmn.vocabulary import Element
from planner.model import Model
from planner.words import humanize
from samweb.catalog.loading import load_document
from samweb.reviews.model_details import Detail, ModelDetails
from samweb.reviews.models import Review

_ELEMENTS = frozenset[str]().union(
    v.FLOW_NODES, v.CONNECTIONS, v.FRAMES, v.DATA, v.ARTIFACTS, {v.PROCESS, v.COLLABORATION}
)
# The diagram shows these, or they only tie the file together.
_SILENT_PARTS = _ELEMENTS | schema.DERIVED | {v.FRAGMENT}
_SILENT_PARTS |= v.tags("text laneSet childLaneSet dataObject property sourceRef targetRef")
_SILENT_ATTRIBUTES = frozenset(
    ["id", "name", "default", "isExecutable", "isSequential", "language", "triggeredByEvent"]
) | {"attachedToRef", "categoryValueRef", "dataObjectRef", "dataStoreRef", "processRef"}
_TERMS = {
    "documentation": "Description",
    "conditionExpression": "Condition",
    "loopCondition": "Condition",
    "timeDuration": "Goes off after",
    "timeDate": "Goes off at",
    "timeCycle": "Goes off again and again",
    "calledElement": "Process that it calls",
    "cancelActivity": "Interrupts the step",
    "sourceRef": "From",
    "targetRef": "To",
}
_FOREIGN = "Settings for other tools"


@dataclass(frozen=True)
class Entry:
    term: str
    texts: list[str]


def element_details(review: Review) -> dict[str, list[Entry]]:
    """By the element's id, under the model that the review is pinned to."""
    model = load_document(review.document_id) if review.document_id else Model("", ())
    root = parse(review.process.xml_at(review.revision), settings.LIMITS.nesting)
    by_id = {id_: each for each in root.iter(f"{v.BPMN}*", v.FRAGMENT) if (id_ := each.get("id"))}
    of_model = ModelDetails(model, root, by_id)
    return {
        id_: _grouped([*_parts(element, by_id), *of_model.of(element)])
        for id_, element in by_id.items()
        if element.tag in _ELEMENTS
    }


def _grouped(details: list[Detail]) -> list[Entry]:
    texts = defaultdict(list)
    rank = {"Description": 0, _FOREIGN: 2}
    for term, text in sorted(details, key=lambda detail: rank.get(detail[0], 1)):
        if text.strip():
            texts[term].append(text.strip())
    return [Entry(*each) for each in texts.items()]


def _parts(element: Element, by_id: dict[str, Element]) -> Iterator[Detail]:
    """What is not known here is listed as it is written, so that nothing stays hidden."""
    yield from _attributes(element, by_id)
    source = by_id.get(element.get("sourceRef", ""))
    if source is not None and source.get("default") == element.get("id"):
        yield "Taken when", "No other flow applies"
    for part in element.iterchildren("*"):
        if part.tag in _SILENT_PARTS:
            continue
        if not str(part.tag).startswith(v.BPMN):
            yield from ((_FOREIGN, _as_written(each)) for each in part.iter("*"))
        elif v.local_name(part) == "conditionExpression" and element.get(f"{v.SAM}outcomes"):
            yield _FOREIGN, f"condition: {part.text or ''}"
        elif part.tag in v.TEXTS:
            yield _term(v.local_name(part)), "".join(map(str, part.itertext()))
        else:
            yield from _kind(part)
            yield _term(v.local_name(part)), _name(by_id, part.text or "")
            yield from _parts(part, by_id)


def _attributes(element: Element, by_id: dict[str, Element]) -> Iterator[Detail]:
    for name, value in element.items():
        if name.startswith((v.SAM, v.XSI)) or schema.DEFAULTS.get(name) == value:
            continue
        if name.startswith("{"):
            yield _FOREIGN, f"{v.local_name(name)}: {value}"
        elif name.endswith("Ref") or name == "calledElement":
            yield _term(name), "" if name in _SILENT_ATTRIBUTES else _name(by_id, value)
        elif name not in _SILENT_ATTRIBUTES:
            yield _term(name), {"true": "Yes", "false": "No"}.get(value, value)


def _kind(part: Element) -> Iterator[Detail]:
    name = v.local_name(part)
    if part.tag in v.EVENT_DEFINITIONS:
        yield "Kind of event", humanize(name.removesuffix("EventDefinition"))
    elif name == "standardLoopCharacteristics":
        yield "Runs", "Again, while a condition holds"
    elif name == "multiInstanceLoopCharacteristics":
        order = "one after another" if part.get("isSequential") == "true" else "all at once"
        yield "Runs", f"For each item, {order}"
    yield "Link name" if name == "linkEventDefinition" else _term(name), part.get("name", "")


def _as_written(element: Element) -> str:
    values = [f"{v.local_name(name)} = {value}" for name, value in element.items()]
    said = ", ".join(filter(None, [*values, (element.text or "").strip()]))
    return said and f"{v.local_name(element)}: {said}"


def _term(name: str) -> str:
    return _TERMS.get(name) or humanize(name.removesuffix("Ref"))


def _name(by_id: dict[str, Element], reference: str) -> str:
    target = by_id.get(v.referenced_id(reference))
    if target is None:
        return reference
    return target.get("name") or f"{humanize(v.local_name(target))} without a name"
