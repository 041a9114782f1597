"""Which elements of a file belong together."""

from collections import defaultdict
from collections.abc import Collection

from planner.bpmn import vocabulary as v
from planner.bpmn.importing.tree import Tree, lineage, parent_of
from planner.bpmn.vocabulary import BPMN, Element

SATELLITES = v.DATA | {v.ANNOTATION}
_NODES = (v.FLOW_NODES | SATELLITES) - {v.BOUNDARY}


def ends_of(tree: Tree, connection: Element) -> tuple[Element, Element] | None:
    """The two elements between which its line runs."""
    if connection.tag in v.DATA_ASSOCIATIONS:
        is_input = connection.tag == f"{BPMN}dataInputAssociation"
        end = "sourceRef" if is_input else "targetRef"
        data, node = tree.by_id.get(connection.findtext(BPMN + end, "")), parent_of(connection)
        source, target = (data, node) if is_input else (node, data)
    else:
        source, target = tree.follow(connection, "sourceRef"), tree.follow(connection, "targetRef")
    return None if source is None or target is None else (source, target)


class Relations:
    def __init__(self, tree: Tree, drawn: Collection[Element]) -> None:
        self._tree = tree
        self._drawn = drawn
        self.attached: dict[Element, list[Element]] = defaultdict(list)
        self.leaving: dict[Element, list[tuple[Element, Element]]] = defaultdict(list)
        """Each sequence flow with its target."""
        self.neighbours: dict[Element, list[Element]] = defaultdict(list)
        self.satellites: dict[Element, list[Element]] = defaultdict(list)
        """The data and annotations that are drawn together with a node."""
        self.lanes: dict[Element, Element] = {}
        """The innermost lane that lists a node."""
        self._anchored: set[Element] = set()
        for element in tree.by_id.values():
            if element.tag == v.BOUNDARY:
                self.attached[self._host(element)].append(element)
            elif element.tag == v.LANE:
                for listed in element.iterchildren(f"{BPMN}flowNodeRef"):
                    self.lanes[tree.by_id[listed.text or ""]] = element
            elif element.tag in v.CONNECTIONS and (ends := ends_of(tree, element)):
                self._add_connection(element, *ends)

    def loose_nodes(self, container: Element) -> list[Element]:
        """The undrawn children that need a place of their own."""
        undrawn = (node for node in v.children(container, _NODES) if node not in self._drawn)
        return [node for node in undrawn if node not in self._anchored]

    def bands(self, nodes: list[Element], leaves: list[Element]) -> list[int]:
        """The number of each node's lane. A node in no lane goes with a neighbour."""
        numbers: dict[Element | None, int] = {}
        for number, leaf in enumerate(leaves):
            for lane in lineage(leaf):
                numbers.setdefault(lane, number)

        def band(node: Element) -> int:
            lanes = (self.lanes.get(each) for each in (node, *self.neighbours[node]))
            return next((numbers[lane] for lane in lanes if lane in numbers), 0)

        return [band(node) for node in nodes]

    def _host(self, element: Element) -> Element:
        """The node that stands for a boundary event or a flow."""
        if element.tag == v.FLOW:
            element = self._tree.by_id[element.attrib["sourceRef"]]
        host = self._tree.follow(element, "attachedToRef")
        return element if host is None else host

    def _add_connection(self, connection: Element, source: Element, target: Element) -> None:
        if connection.tag == v.MESSAGE_FLOW:
            return
        self.neighbours[self._host(source)].append(self._host(target))
        self.neighbours[self._host(target)].append(self._host(source))
        if connection.tag == v.FLOW or (source.tag == v.BOUNDARY and target.tag in v.ACTIVITIES):
            self.leaving[source].append((connection, target))
        for satellite, other in ((source, target), (target, source)):
            if satellite.tag in SATELLITES and satellite not in self._anchored:
                self._anchor(satellite, self._host(other))

    def _anchor(self, satellite: Element, node: Element) -> None:
        home = parent_of(satellite)
        for each in lineage(node):
            around = parent_of(each)
            if around is home or (around.tag == v.PROCESS and home.tag == v.COLLABORATION):
                placeable = each.tag in v.FLOW_NODES and each not in self._drawn
                if placeable and satellite not in self._drawn:
                    self.satellites[each].append(satellite)
                    self._anchored.add(satellite)
                return
