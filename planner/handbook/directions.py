"""Where the work goes on, in words. Gateways that nobody has to decide are told in passing."""

from collections.abc import Iterable, Sequence

from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.paths import before, starts
from planner.conformance.wording import sentence
from planner.graphs import closure
from planner.handbook.document import Link, Text
from planner.handbook.naming import Naming

_DEEPEST = 12
_ONWARD, _BACK = "go on with ", "go back to "


def joined(texts: Iterable[Text], separator: str) -> Text:
    return tuple(piece for text in texts for piece in (separator, *text))[1:]


def as_sentence(text: Text) -> Text:
    first, *rest = text
    stop = () if str(text[-1]).endswith((".", "?", "!")) else (".",)
    return (sentence(first) if isinstance(first, str) else first, *rest, *stop)


class Directions:
    """One instruction for whoever has finished `origin`. Each method gives the rest of it."""

    def __init__(self, naming: Naming, origin: Node) -> None:
        self._naming, self._outline, self._origin = naming, naming.outline, origin
        self._passed: set[Node] = set()
        self._depth = 0

    def after(self, node: Node) -> Text:
        return self.along(node.outgoing) if node.outgoing else self._end(node)

    def along(self, flows: Sequence[Flow], back: bool = False) -> Text:
        """All of the flows at once."""
        if self._depth > _DEEPEST:
            return ("go on as the diagram shows",)
        self._depth += 1
        ways = [self._follow(flow, back) for flow in flows]
        self._depth -= 1
        return side_by_side(ways)

    def to(self, node: Node, back: bool = False) -> Text:
        while not self._outline[node].number:
            if node in self._passed:
                return ()
            self._passed.add(node)
            if len(node.outgoing) != 1:
                return self.along(node.outgoing, back) if node.outgoing else self._end(node)
            (flow,) = node.outgoing
            if _waits(flow.target):
                return self.along([flow], back)
            node, back = flow.target, back or self._outline.leads_back(flow)
        if node is self._origin:
            return ("repeat ", self._naming.link(node))
        return (_BACK if back else _ONWARD, self._naming.link(node))

    def on_error(self, node: Node, code: str = "") -> Text:
        """The way of the innermost handler, or nothing if none catches the error."""
        for scope in node.outwards():
            inside = [each for each in scope.children if each.kind is Kind.EVENT_SUB_PROCESS]
            inside = [each for each in inside if each not in node.outwards()]
            for handler in inside if scope is not node else ():
                if any(_catches(start, code) for start in starts(handler)):
                    return (_ONWARD, self._naming.link(handler))
            if events := [each for each in scope.boundaries if _catches(each, code)]:
                leave: Text = ("break off ", self._naming.link(scope), ", then ")
                return (*(() if scope is node else leave), *self._one_of(events))
        return ()

    def _one_of(self, events: list[Node]) -> Text:
        if len(events) == 1:
            return self.after(events[0])
        ways = ((f"on “{self._naming.event(each)}”, ", *self.after(each)) for each in events)
        return joined(ways, "; ")

    def _follow(self, flow: Flow, back: bool) -> Text:
        wait = self._wait(flow) if _waits(flow.target) else ()
        way = self.to(flow.target, back or self._outline.leads_back(flow))
        return (*wait, *way) if way else ()

    def _wait(self, arriving: Flow) -> Text:
        if arriving.target.kind is not Kind.AND:
            return ("wait for the other branches that were begun, then ",)
        branches = dict.fromkeys(filter(None, map(self._last_steps, _other_branches(arriving))))
        return ("wait for ", *joined(branches, " and for "), ", then ") if branches else ()

    def _last_steps(self, flow: Flow) -> Text:
        steps = [self._outline[each] for each in self._outline.nearest(flow.source, before)]
        links = [Link(each.number) for each in steps if each.number]
        if len(links) > 1:
            return ("the branch through ", *joined(((link,) for link in links), ", "))
        return tuple(links) if links and steps[0].element is not self._origin else ()

    def _about(self, end: Node) -> str:
        """The name of an end event, and what it sends, in brackets."""
        sent = (each[0].lower() + each[1:] for each in self._naming.details.exchanges(end.id))
        words = "; ".join(filter(None, (end.name and f"“{end.name}”", *sent)))
        return words and f" ({words})"

    def _end(self, node: Node) -> Text:
        scope = node.parent or node
        name = self._about(node) if node.kind is Kind.END else ""
        if node.kind is Kind.END and node.trigger in ("error", "cancel"):
            caught = self.on_error(node, node.code) if node.trigger == "error" else ()
            return caught or (f"the work is broken off{name}",)
        stops = node.trigger == "terminate"
        if not stops and any(map(_forks, scope.children)) and not _is_last(node):
            return (f"this branch ends{name}",)
        if scope.kind is Kind.PROCESS:
            pool = self._naming.name(self._outline[scope]) if self._outline.processes[1:] else ""
            if pool:
                return (f"the work of {pool} {'stops' if stops else 'ends'}{name}",)
            return (f"the whole process stops{name}" if stops else f"the process ends{name}",)
        tells = node.trigger or sum(each.kind is Kind.END for each in scope.children) > 1
        done: Text = (
            "step ",
            Link(self._outline[scope].number),
            f" is over{name if tells else ''}",
        )
        if scope.kind is Kind.EVENT_SUB_PROCESS or any(f.conditional for f in scope.outgoing):
            return done
        onward = self.after(scope)
        return (*done, "; ", *onward) if onward else done


def side_by_side(ways: Iterable[Text]) -> Text:
    found = list(dict.fromkeys(filter(None, ways)))
    if len(found) < 2:
        return found[0] if found else ()
    if all(way[0] == _BACK for way in found):
        return ("go back to these, side by side: ", *joined((way[1:] for way in found), "; "))
    short = (way[1:] if way[0] == _ONWARD else ("(", *way, ")") for way in found)
    return ("do these side by side: ", *joined(short, "; "))


def _waits(node: Node) -> bool:
    return node.kind in (Kind.AND, Kind.OR, Kind.COMPLEX) and len(node.incoming) > 1


def _forks(node: Node) -> bool:
    several = node.kind is not Kind.XOR and len(node.outgoing) > 1
    return several or not node.interrupts


def _is_last(end: Node) -> bool:
    """Whether all branches that are begun on the way to it also lead to it."""
    on_the_way = closure([end], before)
    forks = [node for node in on_the_way if _forks(node)]
    beside = (each for node in on_the_way for each in node.boundaries if not each.interrupts)
    return not any(beside) and all(f.target in on_the_way for n in forks for f in n.outgoing)


def _other_branches(arriving: Flow) -> list[Flow]:
    """What a parallel join also waits for. A join of joins waits for all of theirs."""

    def feeding(flow: Flow) -> list[Flow]:
        return flow.source.incoming if flow.source.kind is Kind.AND else []

    flows = [flow for flow in arriving.target.incoming if flow is not arriving]
    seen = set(flows)
    for flow in flows:
        flows += (fresh := [each for each in feeding(flow) if each not in seen])
        seen.update(fresh)
    behind = closure([arriving], feeding)
    return [flow for flow in flows if not feeding(flow) and flow not in behind]


def _catches(event: Node, code: str) -> bool:
    return event.trigger == "error" and (not code or event.code in ("", code))
