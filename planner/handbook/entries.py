"""What the handbook says about each step: who does it, what it needs, and how it can end."""

from collections.abc import Iterable, Iterator, Sequence

from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.paths import before, starts
from planner.conformance.report import Problem
from planner.formula import Fact, conjuncts
from planner.handbook.directions import Directions, as_sentence, side_by_side
from planner.handbook.document import Entry, Field, Line, Link, Picture, Text
from planner.handbook.flowcharts import flowcharts
from planner.handbook.naming import OTHERWISE, Naming
from planner.handbook.outline import CHOICES, Item, beginnings, splits_by_outcome
from planner.model import Action
from planner.words import fact_words, formula_words, object_words, outcome_words

_NO_WAY = "the diagram shows no way on"
_UNHANDLED = "stop here. The goal can no longer be reached, and the process has no step for this"


class Entries:
    def __init__(self, naming: Naming, problems: Sequence[Problem]) -> None:
        self._naming, self._problems = naming, problems
        self._outline, self._meanings = naming.outline, naming.meanings
        self._details, self._model = naming.details, naming.meanings.model

    def entry(self, item: Item, pictures_before: Iterable[Picture] = ()) -> Entry:
        element, meaning = item.element, self._meanings[item.element]
        pictures = flowcharts(self._naming, item)
        steps = tuple(self.entry(step, pictures.get(step, ())) for step in item.steps)
        fields = {
            Field.WHO: _plain([self._who(item)] if item.number else []),
            Field.DESCRIPTION: _plain([self._details.description(element.id)]),
            Field.WHEN: self._when(item),
            Field.NEEDS: self._facts(meaning.start),
            Field.GOAL: self._facts(meaning.goal),
            Field.FIRST: self._first(item) if steps else [],
            Field.NOTES: _plain(self._notes(item)),
        }
        if isinstance(element, Node) and item.number:
            fields |= self._work(element)
        return Entry(
            item.number,
            self._naming.title(item),
            self._naming.kind(item),
            {field: lines for field in Field if (lines := tuple(fields.get(field, ())))},
            may_fail=bool(element.sam.get("fails", "").strip()) or any(s.may_fail for s in steps),
            pictures=tuple(pictures.get(item, ())),
            pictures_before=tuple(pictures_before),
            steps=steps,
        )

    def _work(self, node: Node) -> dict[Field, list[Line]]:
        action = self._meanings[node].action
        fields = {
            Field.EXCHANGES: _plain(self._details.exchanges(node.id)),
            Field.FAILURE: self._failure(node),
            Field.MEANWHILE: self._meanwhile(node),
        }
        if action:
            needs = (formula_words(self._model, c, action.object) for c in conjuncts(action.pre))
            fields[Field.NEEDS] = _plain(needs) or _plain(["No particular status"])
            fields[Field.ENDINGS] = self._endings(node, action)
        if not action or action.deterministic:
            fields[Field.NEXT] = self._next(node)
        return fields

    def _who(self, item: Item) -> str:
        """A task with a role also names its lane, or its role if the lane overrules that."""
        who = ", ".join(self._naming.performers(item))
        node = item.element
        if isinstance(node, Fragment) or item.steps or not (role := self._naming.role(node)):
            return who
        if role.casefold() != who.casefold():
            return f"{who} (the model says: {role})"
        lane = self._details.lane(node.id)
        return f"{who} (lane: {lane})" if lane.casefold() not in who.casefold() else who

    def _when(self, item: Item) -> list[Line]:
        node, lines = item.element, []
        for event in self._naming.triggers(item):
            host = self._naming.link(event.host or event)
            what = "fails" if event.trigger == "error" else f"meets “{self._naming.event(event)}”"
            lines.append(Line(("Only if ", host, f" {what}.")))
        if isinstance(node, Node) and node.kind in (Kind.PROCESS, Kind.EVENT_SUB_PROCESS):
            for start in starts(node):
                lines += _plain([self._naming.event(start), *self._details.exchanges(start.id)])
        return [line for line in lines if line.text != ("Start",)]

    def _first(self, item: Item) -> list[Line]:
        """Where the work of a step with steps begins."""
        scope = item.element
        if isinstance(scope, Fragment):
            members = set(item.nodes)
            firsts = [n for n in item.nodes if not set(before(n)) <= members][:1] or item.nodes[:1]
        elif scope.kind is Kind.AD_HOC:
            return _plain(["Do its steps in any order, as far as they are needed."])
        else:
            firsts = [n for n in beginnings(scope) if not self._details.is_compensation(n.id)]
        ways = [Directions(self._naming, node.process).to(node) for node in firsts]
        if len(firsts) > 1 and firsts[0].kind is Kind.START:
            pairs = zip(firsts, ways, strict=True)
            return [_line(_begin(way), self._naming.event(node)) for node, way in pairs]
        return [_line(_begin(side_by_side(ways)))] if ways else []

    def _endings(self, node: Node, action: Action) -> list[Line]:
        words = [outcome_words(self._model, each, action.object) for each in action.outcomes]
        if action.deterministic:
            return _plain(words)
        flows = node.outgoing
        if len(flows) == 1 and splits_by_outcome(flows[0].target):
            flows = flows[0].target.outgoing
        lines = []
        for number, outcome in enumerate(words):
            marked = [flow for flow in flows if str(number) in flow.outcomes]
            if number in self._meanings[node].fails and not marked:
                lines.append(Line(("The step has failed.",), outcome, failure=True))
            else:
                taken = marked or [flow for flow in flows if not flow.outcomes]
                lines.append(_line(self._one_or_all(node, taken), outcome))
        return lines

    def _one_or_all(self, node: Node, flows: list[Flow]) -> Text:
        directions = Directions(self._naming, node)
        if not node.outgoing:
            return directions.after(node)
        if len(flows) < 2 or not any(f.conditional or f.source.kind is Kind.XOR for f in flows):
            return directions.along(flows)
        choices: Text = ()
        for flow in flows:
            condition = self._naming.branch(flow)
            way = Directions(self._naming, node).along([flow]) or (_NO_WAY,)
            choices += ("; or " if choices else "", f"on “{condition}”, " * bool(condition), *way)
        return ("choose: ", *choices)

    def _next(self, node: Node) -> list[Line]:
        flows = node.outgoing
        if len(flows) == 1 and splits_by_outcome(flows[0].target):
            flows = flows[0].target.outgoing
        if not any(flow.conditional or flow.source.kind in CHOICES for flow in flows):
            is_free = not flows and node.parent and node.parent.kind is Kind.AD_HOC
            stands_apart = node.kind is Kind.EVENT_SUB_PROCESS or is_free
            if stands_apart or self._details.is_compensation(node.id):
                return []
            way = Directions(self._naming, node).after(node)
            return [_line(("when it is over, ", *way) if way and node.children else way)]
        flows = sorted(flows, key=lambda flow: self._naming.branch(flow) == OTHERWISE)
        several = flows[0].source.kind is not Kind.XOR
        return _plain(["Take every way that applies."] if several else []) + [
            _line(Directions(self._naming, node).along([flow]), self._choice(flow, place))
            for place, flow in enumerate(flows)
        ]

    def _choice(self, flow: Flow, place: int) -> str:
        if condition := self._naming.branch(flow):
            return condition
        return ("Or" if place else "Either") if flow.source.kind in CHOICES else "Always"

    def _failure(self, node: Node) -> list[Line]:
        red = bool(node.sam.get("fails", "").strip())
        if not red and all(event.trigger != "error" for event in node.boundaries):
            return []
        return [_line(Directions(self._naming, node).on_error(node) or (_UNHANDLED,))]

    def _meanwhile(self, node: Node) -> list[Line]:
        return [
            _line(
                (
                    "break off this step, then " if event.interrupts else "carry on, and also ",
                    *(Directions(self._naming, node).after(event) or (_NO_WAY,)),
                ),
                self._naming.event(event),
            )
            for event in node.boundaries
            if event.trigger not in ("error", "compensate")
        ]

    def _notes(self, item: Item) -> Iterator[str]:
        element, meaning = item.element, self._meanings[item.element]
        yield from self._details.notes(element.id)
        for problem in self._problems:
            if problem.element == element.id:
                yield f"The check finds a problem. {problem.message}"
        for name in dict.fromkeys(fact.object for fact in meaning.fresh):
            yield f"It works on a new {object_words(self._model.object(name))}."
        if meaning.action:
            yield meaning.action.note
            yield "A last resort." * meaning.action.exceptional
        if meaning.lost:
            yield "Its action is not in the process's model, so its statuses are not known."
        if isinstance(element, Node) and item.number:
            yield from self._notes_on_node(element)

    def _notes_on_node(self, node: Node) -> Iterator[str]:
        if node.sam.get("goal") and not node.children:
            yield "Not composed yet: the actions that reach its goal are not laid down."
        if node.repeats or node.multi_instance:
            yield "It may be repeated." if node.repeats else "It is done once for each of several."
        if self._details.is_compensation(node.id):
            yield "It is done only to undo an earlier step."
        elif node in self._outline.unreached and node.kind is not Kind.EVENT_SUB_PROCESS:
            yield "No way leads here from the start."

    def _facts(self, facts: Iterable[Fact]) -> list[Line]:
        return _plain(fact_words(self._model, fact) for fact in facts)


def _plain(texts: Iterable[str]) -> list[Line]:
    return [Line((text,)) for text in texts if text]


def _line(way: Text, condition: str = "") -> Line:
    return Line(as_sentence(way or (_NO_WAY,)), condition)


def _begin(way: Text) -> Text:
    return ("begin with ", *way[1:]) if len(way) == 2 and isinstance(way[1], Link) else way
