"""Named errors, and the way of each from where it is thrown to its handler.

An error is caught on the very activity that it leaves. If its handler is further out, an added
boundary event leads to an error end, which throws it one level up. With no handler, the last of
these ends terminates the process. Left to themselves, engines differ: one goes on as if all were
well, one ends only the branch, and one raises an incident.
"""

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document, id_of
from planner.bpmn.convert.engines import Engine
from planner.bpmn.convert.reading import Reading
from planner.bpmn.vocabulary import BPMN, Element
from planner.conformance.diagram import Kind, Node
from planner.conformance.outcomes import error_handlers, has_error_sub_process
from planner.conformance.wording import sentence, title

_DEFINITION = f"{BPMN}errorEventDefinition"
_MAY_THROW_OTHERS = v.tags("callActivity serviceTask sendTask scriptTask businessRuleTask")


class Failures:
    """`thrown` has the error of each task that has an outcome to throw."""

    def __init__(self, reading: Reading, document: Document, engine: Engine) -> None:
        self._reading = reading
        self._document = document
        self._engine = engine
        self._errors: dict[tuple[Node, Node | None], Element] = {}
        self.thrown: dict[Node, Element] = {}

    def lead_to_handlers(self) -> None:
        for error in self._document.root.iterchildren(f"{BPMN}error"):
            if not error.get("errorCode"):
                error.set("errorCode", self._document.new_variable("error", error.get("id", "")))
        for node in self._reading.nodes:
            if self._reading.throwing(node):
                self.thrown[node] = self._error_leaving(node, node)
            elif node.kind is Kind.END and node.trigger == "error":
                self._throw_at(self._document[node.id], node, node)
        for node in self._reading.nodes:
            events = [each for each in node.boundaries if each.trigger == "error"]
            for event in events if events[1:] else ():
                # Beside another error event, one that catches everything would fire as well.
                if not event.code and (node, event) not in self._errors:
                    set_error(self._document[event.id], self._new_error(node))

    def _throw_at(self, end: Element, node: Node, origin: Node) -> None:
        """Let an end event in the scope of `node` pass on the error that began at `origin`."""
        scope = node.parent
        assert scope
        if scope.kind is Kind.PROCESS and not self._starts_sub_process(origin):
            _define(end, f"{BPMN}terminateEventDefinition")
        else:
            set_error(end, self._error_leaving(scope, origin))

    def _error_leaving(self, host: Node, origin: Node) -> Element:
        handler = next(iter(error_handlers(origin, "error", origin.code)), None)
        own = self._document.tree.by_id.get(origin.code)
        if handler and handler.host is host and (own is not None and self._catches_all(handler)):
            return own
        if (host, handler) in self._errors:
            return self._errors[host, handler]
        if handler and handler.host is host:
            error = self._document.tree.by_id.get(handler.code)
            error = self._new_error(host) if error is None else error
            if not self._catches_all(handler):
                set_error(self._document[handler.id], error)
        else:
            error = self._new_error(host) if own is None else own
            if not self._is_last(host, origin):
                self._pass_on(host, origin, error)
        return self._errors.setdefault((host, handler), error)

    def _catches_all(self, handler: Node) -> bool:
        """Whether a handler has to stay open for errors that the user named or programs throw."""
        host = handler.host
        assert host
        alone = sum(each.trigger == "error" for each in host.boundaries) == 1
        others = any(
            (each.trigger == "error" and each.code)
            or (each.id and self._document[each.id].tag in _MAY_THROW_OTHERS)
            for each in (host, *host.descendants())
        )
        return alone and others and not handler.code

    def _starts_sub_process(self, origin: Node) -> bool:
        return self._engine.interrupts_by_event and has_error_sub_process(origin)

    def _is_last(self, host: Node, origin: Node) -> bool:
        """Whether the engine takes the error from here to an event sub-process, or out of one."""
        return host.kind is Kind.EVENT_SUB_PROCESS or self._starts_sub_process(origin)

    def _pass_on(self, host: Node, origin: Node, error: Element) -> None:
        document, activity = self._document, self._document[host.id]
        event = document.add_beside(activity, "boundaryEvent", "fails")
        event.set("attachedToRef", host.id)
        set_error(event, error)
        document.drawing.attach(event, activity)
        end = document.add_beside(activity, "endEvent", "stopped", "Stopped")
        document.drawing.put_below(end, event)
        document.connect(event, end)
        self._throw_at(end, host, origin)

    def _new_error(self, host: Node) -> Element:
        error = self._document.tree.create(
            f"{BPMN}error",
            f"{host.id}_error",
            name=sentence(f"{title(host)} failed"),
            errorCode=self._document.new_variable("failed", host.id),
        )
        self._document.root.insert(_first_root_element(self._document.root), error)
        return error


def set_error(event: Element, error: Element) -> None:
    _define(event, _DEFINITION).set("errorRef", id_of(error))


def _define(event: Element, tag: str) -> Element:
    """The event's own definition, made one of that kind."""
    for reference in event.findall(f"{BPMN}eventDefinitionRef"):
        event.remove(reference)
    if (definition := event.find(_DEFINITION)) is None:
        return etree.SubElement(event, tag)
    definition.tag = tag
    definition.attrib.pop("errorRef", None)
    return definition


def _first_root_element(root: Element) -> int:
    return root.index(next(root.iterchildren(v.PROCESS)))
