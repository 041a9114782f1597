"""The XML while it is converted: adding nodes and flows where the schema wants them."""

import re
from collections import defaultdict
from collections.abc import Mapping

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.drawing import Drawing
from planner.bpmn.geometry import LEFT, RIGHT
from planner.bpmn.importing import parse
from planner.bpmn.importing.tree import Tree, parent_of
from planner.bpmn.markup import xml_text
from planner.bpmn.vocabulary import BPMN, Element
from planner.limits import Limits

_BEFORE_FLOW_LISTS = v.tags("documentation extensionElements auditing monitoring categoryValueRef")
_AFTER_FLOW_NODES = v.ARTIFACTS | v.tags(
    "resourceRole performer humanPerformer potentialOwner correlationSubscription supports"
)
_ENDS = ("sourceRef", "targetRef")
_LONGEST_NAME = 60


def id_of(element: Element) -> str:
    return element.attrib["id"]


def add_documentation(element: Element, text: str) -> None:
    """Engines show only one description, so the text joins the first."""
    if (found := element.find(f"{BPMN}documentation")) is None:
        element.insert(0, found := etree.Element(f"{BPMN}documentation"))
    found.text = "\n\n".join(filter(None, [found.text, text]))


class Document:
    """A normalized document. Whatever is added to it is also drawn."""

    def __init__(self, xml: str, limits: Limits) -> None:
        self.root = parse(xml, limits.nesting)
        self.tree = Tree(self.root, [])
        self.tree.by_id = {id_of(each): each for each in self.tree.elements() if each.get("id")}
        self.drawing = Drawing(self.tree)
        self._lane_entries: defaultdict[str, list[Element]] = defaultdict(list)
        for entry in self.root.iter(f"{BPMN}flowNodeRef"):
            self._lane_entries[(entry.text or "").strip()].append(entry)
        self._variables: set[str] = set()
        self._wrappers: dict[str, Element] = {}

    def __getitem__(self, id_: str) -> Element:
        return self.tree.by_id[id_]

    def lanes_of(self, id_: str) -> list[Element]:
        """From the outermost to the innermost."""
        lanes = map(parent_of, self._lane_entries[id_])
        return sorted(lanes, key=lambda lane: len(list(lane.iterancestors())))

    def new_variable(self, kind: str, about: str) -> str:
        """A name that is new, and that every expression language takes for one word."""
        name = stem = f"{kind}_{re.sub('[^A-Za-z0-9]+', '_', about)}"[:_LONGEST_NAME]
        while name in self._variables:
            name = f"{stem}_{len(self._variables)}" if name == stem else f"{name}_"
        self._variables.add(name)
        return name

    def declare(self, namespaces: Mapping[str, str]) -> None:
        prefixes = {prefix for each in self.root.iter(etree.Element) for prefix in each.nsmap}
        kept = [prefix for prefix in {*prefixes, *namespaces} if prefix]
        etree.cleanup_namespaces(self.root, top_nsmap=dict(namespaces), keep_ns_prefixes=kept)

    def add_beside(self, sibling: Element, kind: str, role: str, name: str = "") -> Element:
        """A new node in the scope, lanes and fragment of another. It is not drawn yet."""
        sibling.addnext(node := self._create(kind, f"{id_of(sibling)}_{role}", name))
        if fragment := sibling.get(v.PART_OF):
            node.set(v.PART_OF, fragment)
        for entry in self._lane_entries[id_of(sibling)]:
            entry.addnext(copy := etree.Element(entry.tag))
            copy.text = id_of(node)
            self._lane_entries[id_of(node)].append(copy)
        return node

    def add_inside(self, scope: Element, kind: str, role: str, name: str = "") -> Element:
        node = self._create(kind, f"{id_of(scope)}_{role}", name)
        later = v.children(scope, _AFTER_FLOW_NODES)
        scope.insert(scope.index(later[0]) if later else len(scope), node)
        return node

    def connect(self, source: Element, target: Element) -> Element:
        flow = self._create("sequenceFlow", f"{id_of(source)}_flow")
        flow.attrib.update(dict(zip(_ENDS, map(id_of, (source, target)), strict=True)))
        source.addnext(flow)
        self.drawing.route(flow)
        return flow

    def insert_on(self, flow: Element, kind: str, name: str = "") -> Element:
        """A new node at the end of a flow, which keeps its source and its condition."""
        source, target = (self[flow.attrib[end]] for end in _ENDS)
        node = self.add_beside(target, kind, "entry", name)
        self.drawing.put_between(node, source, target)
        flow.set("targetRef", id_of(node))
        self.drawing.route(flow)
        self.connect(node, target)
        return node

    def wrap(self, task: Element) -> Element:
        """Put the task in a collapsed sub-process, which takes its place in the diagram."""
        task.addnext(wrapper := self._create("subProcess", f"{id_of(task)}_step"))
        wrapper.attrib.update({k: task.attrib[k] for k in ("name", v.PART_OF) if k in task.attrib})
        wrapper.extend([*v.children(task, v.DATA_ASSOCIATIONS), task])
        self._lane_entries[id_of(wrapper)] = self._lane_entries.pop(id_of(task), [])
        for entry in self._lane_entries[id_of(wrapper)]:
            entry.text = id_of(wrapper)
        self.drawing.replace(task, wrapper)
        self._wrappers[id_of(task)] = wrapper
        return wrapper

    def enclose(self, nodes: list[Element], way_in: Element, way_out: Element, name: str) -> None:
        """Move nodes to a collapsed sub-process. Only two flows link them to the rest."""
        first, last, ids = nodes[0], nodes[-1], set(map(id_of, nodes))
        scope, block = parent_of(first), self.add_beside(first, "subProcess", "block", name)
        way_in.set("targetRef", id_of(block))
        way_out.set("sourceRef", id_of(block))
        flows = [flow for flow in scope.iterchildren(v.FLOW) if flow.get("sourceRef") in ids]
        block.extend([*nodes, *flows])
        staying = {node.get(v.PART_OF) for node in v.children(scope, v.FLOW_NODES)}
        for fragment in scope.findall(f"{v.EXTENSIONS}/{v.FRAGMENT}"):
            if fragment.get("id") not in staying:
                self.tree.extensions_near(block).append(fragment)
        for entry in (entry for id_ in ids for entry in self._lane_entries.pop(id_, ())):
            parent_of(entry).remove(entry)
        self.drawing.move_into(block, [*nodes, *flows])
        self.drawing.route(way_in)
        self.drawing.route(way_out)
        start = self.add_beside(first, "startEvent", "start")
        self.drawing.put_near(start, first, LEFT)
        self.connect(start, first)
        end = self.add_beside(last, "endEvent", "end")
        self.drawing.put_near(end, last, RIGHT)
        self.connect(last, end)

    def lead_to_wrappers(self) -> None:
        """Once all tasks are wrapped, give their flows and events to their sub-processes."""
        for element in self.root.iter(v.BOUNDARY, *v.CONNECTIONS):
            for end in (*_ENDS, "attachedToRef"):
                wrapper = self._wrappers.get(v.referenced_id(element.get(end, "")))
                if wrapper is not None and parent_of(element) is not wrapper:
                    element.set(end, id_of(wrapper))

    def set_condition(self, flow: Element, text: str | None) -> None:
        condition = flow.find(f"{BPMN}conditionExpression")
        if text is None:
            if condition is not None:
                flow.remove(condition)
                if id_ := condition.get("id"):
                    # Every id is kept, but engines refuse a condition here.
                    place = len(flow.findall(f"{BPMN}documentation"))
                    flow.insert(place, etree.Element(f"{BPMN}documentation", id=id_))
            return
        if condition is None:
            condition = etree.SubElement(flow, f"{BPMN}conditionExpression")
        condition.attrib.pop("language", None)
        condition.set(v.XSI_TYPE, ":".join(filter(None, [condition.prefix, "tFormalExpression"])))
        condition.text = text

    def text(self) -> str:
        self._list_flows()
        self.drawing.finish()
        etree.indent(self.root)
        return xml_text(self.root)

    def _create(self, kind: str, stem: str, name: str = "") -> Element:
        return self.tree.create(BPMN + kind, stem, **{"name": name} if name else {})

    def _list_flows(self) -> None:
        """Each node repeats which flows enter and leave it, and some engines go by that."""
        listed = defaultdict(list)
        for tag, end in (("incoming", "targetRef"), ("outgoing", "sourceRef")):
            for flow in self.root.iter(v.FLOW):
                (entry := etree.Element(BPMN + tag)).text = flow.get("id")
                listed[flow.get(end)].append(entry)
        for node in list(self.root.iter(*v.FLOW_NODES)):
            for entry in v.children(node, v.tags("incoming outgoing")):
                node.remove(entry)
            place = len(v.children(node, _BEFORE_FLOW_LISTS))
            node[place:place] = listed[node.get("id")]
