"""Writes plans into a document: each step becomes a collapsed sub-process with its own diagram."""

import json
from collections.abc import Iterable
from itertools import count

from lxml import etree

from planner.bpmn import cases_to_bpmn
from planner.bpmn import vocabulary as v
from planner.bpmn.importing import parse
from planner.bpmn.markup import xml_text
from planner.bpmn.vocabulary import Element
from planner.composition.result import ComposedStep
from planner.model import Model

_SETTINGS_OF_A_KIND = (
    *("implementation", "instantiate", "messageRef", "operationRef"),
    *("scriptFormat", "calledElement"),
)
_CONTENT_OF_A_KIND = v.tags("script rendering")
_REFERENCES = ("id", "sourceRef", "targetRef", "default", "attachedToRef", "bpmnElement")


def with_plans(model: Model, xml: str, steps: Iterable[ComposedStep]) -> str:
    """Everything else stays as it is, and where it is."""
    root = parse(xml, None)
    by_id = {each.get("id", ""): each for each in root.iter("{*}*")}
    planned = [step for step in steps if step.has_plan]
    for step in planned:
        plan = parse(cases_to_bpmn(model, step.cases, lanes=False), None)
        _rename(plan, step.element, by_id)
        holder = by_id[step.element]
        _make_holder(holder, step)
        holder.extend([*plan.iterfind(f"{v.PROCESS}/*"), *v.children(holder, v.ARTIFACTS)])
        _collapse(root, step.element)
        root.findall(v.DIAGRAM)[-1].addnext(plan.findall(v.DIAGRAM)[0])
    if not planned:
        return xml
    _declare_namespaces(root)
    return xml_text(root)


def _declare_namespaces(root: Element) -> None:
    """Declares the plans' namespaces once, at the top. A type names BPMN's by its prefix there."""
    prefixes = {prefix for each in root.iter("{*}*") for prefix in each.nsmap if prefix}
    lacking = {
        prefix: uri
        for prefix, uri in v.NAMESPACES.items()
        if prefix not in root.nsmap and uri not in root.nsmap.values()
    }
    etree.cleanup_namespaces(root, lacking, keep_ns_prefixes=sorted(prefixes))
    for condition in root.iter(f"{v.BPMN}conditionExpression"):
        if condition.get(v.XSI_TYPE) == "bpmn:tFormalExpression":
            prefix = f"{condition.prefix}:" if condition.prefix else ""
            condition.set(v.XSI_TYPE, f"{prefix}tFormalExpression")


def _rename(plan: Element, holder: str, by_id: dict[str, Element]) -> None:
    """Gives the plan's elements ids that the document does not have, and enters them there."""
    own = {each.attrib["id"]: each for each in plan.iter() if "id" in each.attrib}
    prefixes = (f"{holder}{'_' * length}" for length in count(1))
    prefix = next(each for each in prefixes if all(f"{each}{id_!s}" not in by_id for id_ in own))
    renamed = {str(id_): f"{prefix}{id_!s}" for id_ in own}
    renamed[plan.findall(v.PROCESS)[0].get("id", "")] = holder
    for element in plan.iter():
        for name in _REFERENCES:
            if (old := element.get(name)) is not None:
                element.set(name, renamed[old])
        if element.tag in v.REFERENCE_TAGS:
            element.text = renamed[element.text or ""]
    by_id |= {renamed[str(id_)]: each for id_, each in own.items() if each.tag != v.PROCESS}


def _make_holder(element: Element, step: ComposedStep) -> None:
    """What only the step's own kind can have goes into `sam:step`, from which it can return."""
    kind = v.local_name(element)
    former = {"id": step.element, "type": f"bpmn:{kind[0].upper()}{kind[1:]}"}
    for name in _SETTINGS_OF_A_KIND:
        if (value := element.attrib.pop(name, None)) is not None:
            former[name] = str(value)
    for child in v.children(element, _CONTENT_OF_A_KIND):
        former[v.local_name(child)] = child.text or ""
        element.remove(child)
    if element.tag not in v.SUB_PROCESSES:
        element.tag = f"{v.BPMN}subProcess"
    attributes = step.request.attributes | {
        "start": " ".join(map(str, (*step.request.start, *step.filled))),
        "filled": " ".join(map(str, step.filled)),
        "verdict": step.verdict.value,
        "step": json.dumps(former, ensure_ascii=False, separators=(",", ":")),
    }
    for name, text in attributes.items():
        element.attrib.pop(v.SAM + name, None)
        if text:
            element.set(v.SAM + name, text)


def _collapse(root: Element, holder: str) -> None:
    """An empty sub-process may have had a diagram of its own, which the plan's replaces."""
    for diagram in root.findall(v.DIAGRAM):
        if diagram.find(v.PLANE) is not None and diagram[0].get("bpmnElement") == holder:
            root.remove(diagram)
    for shape in root.iter(v.SHAPE):
        if shape.get("bpmnElement") == holder:
            shape.set("isExpanded", "false")
