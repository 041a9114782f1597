"""An oracle: BPMN's token game, in every interleaving and with all statuses in each state.

It shares no code with the check. It takes a split by outcome to stand directly after its task.
"""

from collections import defaultdict
from functools import cache, lru_cache
from itertools import combinations

from lxml import etree

from planner.formula import holds
from tests.planner.conformance.sketch import BPMN, SAM


class TooLargeError(Exception):
    pass


@lru_cache(maxsize=1024)
def tag(element):
    return etree.QName(element).localname


def trigger(event):
    return next((tag(each).removesuffix("EventDefinition") for each in event), "")


@lru_cache(maxsize=1024)
def words(element, attribute):
    return element.get(SAM + attribute, "").split()


def subsets(items):
    return [list(each) for size in range(len(items)) for each in combinations(items, size + 1)]


class TokenGame:
    """A token is (element, note): on a flow with an outcome, or on a node with what it does."""

    def __init__(self, model, xml, most=1000):
        self.model = model
        self.process = etree.fromstring(xml.encode()).find(f"{BPMN}process")
        self.by_id = {each.get("id"): each for each in self.process.iter()}
        self.ins, self.outs, self.events = defaultdict(list), defaultdict(list), defaultdict(list)
        for flow in self.process.iter(f"{BPMN}sequenceFlow"):
            self.outs[self.end(flow, "source")].append(flow)
            self.ins[self.end(flow, "target")].append(flow)
        for event in self.process.iter(f"{BPMN}boundaryEvent"):
            self.events[self.end(event, "attachedTo")].append(event)
        for name in ("ahead", "gives_up", "end", "events_from_outside", "checks_again", "leave"):
            setattr(self, name, cache(getattr(self, name)))
        self.faults, self.seen_on = set(), defaultdict(set)
        pending = [self.state(self.enter(self.process), self.assume({}, self.process), ())]
        seen = set(pending)
        while pending:
            for following in self.successors(*pending.pop()):
                if following not in seen:
                    seen.add(following)
                    pending.append(following)
            if len(seen) > most or (pending and len(pending[-1][0]) > 9):
                raise TooLargeError

    def end(self, element, which):
        return self.by_id[element.get(f"{which}Ref")]

    def state(self, tokens, statuses, excused):
        order = sorted(tokens, key=lambda token: (token[0].get("id"), str(token[1])))
        return tuple(order), frozenset(statuses.items()), frozenset(excused)

    def successors(self, tokens, statuses, excused):
        statuses, moved = dict(statuses), False
        for token in set(tokens):
            self.seen_on[token[0].get("id")].add(frozenset(statuses.items()))
            rest = list(tokens)
            rest.remove(token)
            moves = list(self.moves(token, rest, statuses, excused))
            moved |= bool(moves)
            for after, changed in moves + [(x, statuses) for x in self.interruptions(token, rest)]:
                flows = [each for each, _ in after if tag(each) == "sequenceFlow"]
                scopes = [
                    up for flow in flows if self.gives_up(flow) for up in flow.iterancestors()
                ]
                yield self.state(after, changed, excused.union(scopes))
        if tokens and not moved and all(note != "stopped" for _, note in tokens):
            self.faults.add(("deadlock", ""))

    def moves(self, token, rest, statuses, excused):
        element, note = token
        node = self.end(element, "target") if tag(element) == "sequenceFlow" else element
        if note == "stopped":
            return
        if node is not element and tag(node) == "subProcess":
            if any(each is node for each, _ in rest):
                raise TooLargeError
            yield rest + self.enter(node), self.assume(statuses, node)
        elif tag(node) in ("task", "subProcess", "process"):
            if tag(node) == "task":
                yield from self.perform(node, rest, statuses)
            elif self.outside(node, rest) == rest:
                self.reach_goal(node, statuses, excused)
                yield from ((rest + way, statuses) for way in self.leave(node))
        elif tag(node) == "endEvent":
            if trigger(node) == "terminate" and node.getparent() is self.process:
                self.reach_goal(self.process, statuses, excused)
            yield from ((each, statuses) for each in self.finish(node, rest))
        elif (left := self.join(node, element, rest)) is not None:
            yield from ((left + way, statuses) for way in self.leave(node, note))

    def enter(self, scope):
        return [(scope, "running"), (scope.find(f"{BPMN}startEvent"), None)]

    def assume(self, statuses, scope):
        return dict(map(self.model.fact, words(scope, "start"))) | statuses

    def reach_goal(self, scope, statuses, excused):
        goal = map(self.model.fact, words(scope, "goal"))
        if scope not in excused and not all(holds(x, self.model.initial | statuses) for x in goal):
            self.faults.add(("goal", "" if scope is self.process else scope.get("id")))

    def outside(self, scope, tokens):
        return [token for token in tokens if scope not in token[0].iterancestors()]

    def interruptions(self, token, rest):
        node = self.end(token[0], "target") if tag(token[0]) == "sequenceFlow" else token[0]
        begun = token[1] != "stopped" and (tag(node) == "task" or node is token[0])
        for event in self.events[node] if begun else ():
            for way in self.leave(event):
                if event.get("cancelActivity") == "false":
                    if token[1] != "reminded":
                        yield [*rest, (token[0], "reminded"), *way]
                elif event in self.events_from_outside(node):
                    yield self.outside(node, rest) + way

    def events_from_outside(self, node):
        """Its boundary events that nothing in it throws to."""
        return set(self.events[node]) - {
            self.handler(each)
            for each in node.iter()
            if tag(each) in ("task", "endEvent")
            and (words(each, "fails") or trigger(each) == "error")
        }

    def handler(self, node):
        events = (event for host in (node, *node.iterancestors()) for event in self.events[host])
        return next((event for event in events if trigger(event) == "error"), None)

    def throw(self, node, rest):
        if (event := self.handler(node)) is None:
            return [[*rest, (node, "stopped")]]
        host = self.end(event, "attachedTo")
        if host is not node:
            rest = [token for token in self.outside(host, rest) if token[0] is not host]
        return [rest + way for way in self.leave(event)]

    def finish(self, end, rest):
        if trigger(end) == "error":
            return self.throw(end, rest)
        if trigger(end) != "terminate":
            return [rest]
        return [[] if end.getparent() is self.process else self.outside(end.getparent(), rest)]

    def perform(self, task, rest, statuses):
        if not task.get(f"{SAM}action"):
            yield from ((rest + way, statuses) for way in self.leave(task))
            return
        action = self.model.action(task.get(f"{SAM}object"), task.get(f"{SAM}action"))
        if not holds(action.pre, self.model.initial | statuses):
            self.faults.add(("precondition", task.get("id")))
        split = [flow for out in self.outs[task] for flow in self.outs[self.end(out, "target")]]
        named = {number for flow in split for number in words(flow, "outcomes")}
        for number, outcome in enumerate(action.outcomes):
            changed = statuses | dict(outcome)
            if str(number) in set(words(task, "fails")) - named:
                kept = statuses if self.checks_again(task) else changed
                yield from ((each, kept) for each in self.throw(task, rest))
            elif named and str(number) not in named:
                self.faults.add(("outcome", task.get("id")))
                yield [*rest, (task, "stopped")], changed
            else:
                note = str(number) if named else None
                yield from ((rest + way, changed) for way in self.leave(task, carried=note))

    def checks_again(self, task):
        event = self.handler(task)
        ahead = self.ahead(event, task) if event in self.events[task] else set()
        others = (each for node in ahead - {task} for each in node.iter())
        return task in ahead and not any(
            key.startswith(SAM)
            for each in others
            for key in each.attrib
            if tag(each) != "sequenceFlow"
        )

    def join(self, node, flow, rest):
        """The tokens that are left if the node can fire."""
        if tag(node) not in ("parallelGateway", "inclusiveGateway"):
            return rest
        left, full = list(rest), [flow]
        for other in self.ins[node]:
            if other is not flow and (other, None) in left:
                left.remove((other, None))
                full.append(other)
        empty = set(self.ins[node]) - set(full)
        if tag(node) == "parallelGateway":
            return None if empty else left
        for element, _ in left:
            if element not in full and element.getparent() is node.getparent():
                first = self.end(element, "target") if tag(element) == "sequenceFlow" else element
                reached = {
                    out for each in self.ahead(first, node) - {node} for out in self.outs[each]
                }
                if reached & empty and reached.isdisjoint(full):
                    return None
        return left

    def leave(self, node, outcome=None, carried=None):
        flows = self.outs[node]
        if any(words(flow, "outcomes") for flow in flows):
            if outcome is None:
                self.faults.add(("outcome", node.get("id")))
            ways = [[flow] for flow in flows if outcome in (None, *words(flow, "outcomes"))]
        elif tag(node) == "exclusiveGateway":
            ways = [[flow] for flow in flows]
        else:
            ways = subsets(flows) if tag(node) == "inclusiveGateway" else [flows]
        return [[(flow, carried) for flow in way] for way in ways or [[]]]

    def ahead(self, first, last=None, by_events=True):
        found, pending = {first}, [first]
        while pending:
            if (node := pending.pop()) is not last:
                following = [self.end(flow, "target") for flow in self.outs[node]]
                fresh = {*following, *(self.events[node] if by_events else ())} - found
                found |= fresh
                pending += fresh
        return found

    def gives_up(self, flow):
        """Whether only a boundary event leads to the flow, and the flow never leads back."""
        source, target = self.end(flow, "source"), self.end(flow, "target")
        usual = self.ahead(flow.getparent().find(f"{BPMN}startEvent"), None, False)
        leaves = tag(target) == "endEvent" or target in usual or not self.outs[target]
        return source not in usual and leaves and source not in self.ahead(target)
