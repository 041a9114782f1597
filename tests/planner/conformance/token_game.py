"""An oracle: BPMN's token game, in every interleaving and with all statuses in each state.

It shares no code with the check. It takes a split by outcome to stand directly after its task.
A start is believed until some run has set its variable before, or assumed another value for it.
"""

import re
from collections import defaultdict
from functools import cache, lru_cache
from itertools import combinations

from lxml import etree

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


def holds(formula, statuses):
    if hasattr(formula, "variable"):
        return statuses[formula.variable] == formula.value
    if hasattr(formula, "operand"):
        return not holds(formula.operand, statuses)
    combine = all if type(formula).__name__ == "And" else any
    return combine(holds(each, statuses) for each in formula.operands)


@lru_cache(maxsize=1024)
def condition(text):
    """A `sam:when` as Python, for a set `facts` of texts."""
    python = re.sub(r"[^\s()]+:[^\s()]+", r"('\g<0>' in facts)", text)
    return compile(re.sub(r"\b(AND|OR|NOT) ", lambda x: x[0].lower(), python), "when", "eval")


class TokenGame:
    """A token is (element, note): on a flow with an outcome, or on a node with what it does.

    Statuses are those that were set or assumed, with notes of that under keys that are pairs. A
    step that has a goal and no plan stops its token.
    """

    def __init__(self, model, xml, most=1000, believing=True):
        self.model, self.believing = model, believing
        root = etree.fromstring(xml.encode())
        self.processes = root.findall(f"{BPMN}process")
        self.by_id = {each.get("id"): each for each in root.iter()}
        self.sent, self.awaited = defaultdict(list), defaultdict(list)
        for message in root.iter(f"{BPMN}messageFlow"):
            self.sent[self.end(message, "source")].append((message, None))
            self.awaited[self.end(message, "target")].append((message, None))
        self.ins, self.outs, self.events = defaultdict(list), defaultdict(list), defaultdict(list)
        for flow in root.iter(f"{BPMN}sequenceFlow"):
            self.outs[self.end(flow, "source")].append(flow)
            self.ins[self.end(flow, "target")].append(flow)
        for event in root.iter(f"{BPMN}boundaryEvent"):
            self.events[self.end(event, "attachedTo")].append(event)
        for name in ("ahead", "gives_up", "end", "events_from_outside", "checks_again", "leave"):
            setattr(self, name, cache(getattr(self, name)))
        self.doubted, doubts = set(), None
        while doubts != len(self.doubted):
            doubts = len(self.doubted)
            self.play(most)

    def play(self, most):
        self.faults, self.seen_on = set(), defaultdict(set)
        tokens = [token for process in self.processes for token in self.enter(process)]
        pending = [self.state(tokens, self.assume({}, self.processes[0]), ())]
        led_from, ending = {pending[0]: []}, []
        while pending:
            following = list(self.successors(*(state := pending.pop())))
            ending += [state] * (not following)
            for each in following:
                pending += [each] * (each not in led_from)
                led_from.setdefault(each, []).append(state)
            if len(led_from) > most or (pending and len(pending[-1][0]) > 12):
                raise TooLargeError
        for state in ending:
            ending += led_from.pop(state, ())
        self.endless = bool(led_from)

    def end(self, element, which):
        return self.by_id[element.get(f"{which}Ref")]

    def state(self, tokens, statuses, excused):
        order = sorted(tokens, key=lambda token: (token[0].get("id"), str(token[1])))
        return tuple(order), frozenset(statuses.items()), frozenset(excused)

    def successors(self, tokens, statuses, excused):
        statuses, moved = dict(statuses), False
        for token in set(tokens):
            values = (each for each in statuses.items() if isinstance(each[0], str))
            self.seen_on[token[0].get("id")].add(frozenset(values))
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
        left = [token for token in tokens if tag(token[0]) != "messageFlow"]
        if (
            left
            and not moved
            and all(x != "stopped" and not self.awaited[self.at(y)] for y, x in left)
        ):
            self.faults.add(("deadlock", ""))

    def at(self, element):
        return self.end(element, "target") if tag(element) == "sequenceFlow" else element

    def moves(self, token, rest, statuses, excused):
        """Before it begins, a node takes the message that it waits for, and renews its objects."""
        node = self.at(token[0])
        if token[1] == "stopped" or tag(node) == "messageFlow":
            return
        if token[1] != "running":
            arrived = [each for each in self.awaited[node] if each in rest]
            if self.awaited[node] and not arrived:
                return
            rest = [each for each in rest if each not in arrived[:1]]
            for name in words(node, "fresh"):
                initial = {each.key: each.initial for each in self.model.object(name).variables}
                statuses = self.changed(statuses, initial)
        yield from self.pass_through(node, *token, rest, statuses, excused)

    def pass_through(self, node, element, note, rest, statuses, excused):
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
            if trigger(node) == "terminate" and tag(node.getparent()) == "process":
                self.reach_goal(node.getparent(), statuses, excused)
            yield from ((each, statuses) for each in self.finish(node, rest))
        elif (left := self.join(node, element, rest)) is not None:
            ways = self.allowed(self.leave(node, note), statuses)
            if not ways:
                self.faults.add(("gateway", node.get("id")))
            yield from ((left + way, statuses) for way in ways or [[(node, "stopped")]])

    def allowed(self, ways, statuses):
        """Those out of an exclusive gateway that its conditions on statuses leave open."""
        marked = [way for way in ways if way and way[0][0].get(f"{SAM}when")]
        if not marked:
            return ways
        facts = {f"{key}:{value}" for key, value in (self.model.initial | statuses).items()}
        true = [x for x in marked if eval(condition(x[0][0].get(f"{SAM}when")), {"facts": facts})]
        return true or [way for way in ways if way not in marked]

    def changed(self, statuses, values):
        return statuses | values | {(key, "set"): True for key in values if self.believing}

    def enter(self, scope):
        return [(scope, "running"), (scope.find(f"{BPMN}startEvent"), None)]

    def assume(self, statuses, scope):
        for key, value in map(self.model.fact, words(scope, "start") * self.believing):
            if any(each[0] == key and each[1] != value for each in statuses if len(each) == 2):
                self.doubted.add((scope, key))
            assumed = {} if (scope, key) in self.doubted else {key: value}
            statuses = statuses | assumed | {(key, value): True}
        return statuses

    def reach_goal(self, scope, statuses, excused):
        goal = map(self.model.fact, words(scope, "goal"))
        if scope not in excused and not all(holds(x, self.model.initial | statuses) for x in goal):
            self.faults.add(("goal", "" if tag(scope) == "process" else scope.get("id")))

    def outside(self, scope, tokens):
        return [token for token in tokens if scope not in token[0].iterancestors()]

    def interruptions(self, token, rest):
        node = self.at(token[0])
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
            return [rest + self.sent[end]]
        return [[] if tag(end.getparent()) == "process" else self.outside(end.getparent(), rest)]

    def perform(self, task, rest, statuses):
        if words(task, "goal"):
            yield [*rest, (task, "stopped")], statuses
            return
        if not task.get(f"{SAM}action"):
            yield from ((rest + way, statuses) for way in self.leave(task))
            return
        action = self.model.action(task.get(f"{SAM}object"), task.get(f"{SAM}action"))
        if not holds(action.pre, self.model.initial | statuses):
            self.faults.add(("precondition", task.get("id")))
        split = [flow for out in self.outs[task] for flow in self.outs[self.end(out, "target")]]
        named = {number for flow in split for number in words(flow, "outcomes")}
        for number, outcome in enumerate(action.outcomes):
            changed = self.changed(statuses, dict(outcome))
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
        asks = any(flow.get(f"{SAM}when") for node in ahead - {task} for flow in self.outs[node])
        return (
            task in ahead
            and not asks
            and not any(
                key.startswith(SAM)
                for each in others
                for key in each.attrib
                if tag(each) != "sequenceFlow"
            )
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
                first = self.at(element)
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
        return [[(flow, carried) for flow in way] + self.sent[node] for way in ways or [[]]]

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
