"""Small random processes: nested blocks of every kind, then a few careless edits."""

from itertools import count

from lxml import etree

from planner.formula import formula_text
from tests.planner.conformance.sketch import BPMN, SAM, Sketch
from tests.planner.random_models import random_formula


def random_process(rng, model, size=7, numbers=None):
    return _Drawing(rng, model, numbers or count()).sketch(size)


def tie_to_statuses(process, model, rng):
    """Puts conditions on free choices, and fresh objects on some activities.

    Starts go, since what "can come before" does not heed conditions. A gateway that only passes
    tokens on keeps a red task from having the choice for its handler.
    """
    variables = list(model.variables.values())
    for element in list(process.iter()):
        element.attrib.pop(f"{SAM}start", None)
        id_ = element.get("id")
        is_plain = element.tag == f"{BPMN}task" and not element.get(f"{SAM}action")
        if (is_plain or element.tag == f"{BPMN}subProcess") and rng.random() < 0.3:
            element.set(f"{SAM}fresh", rng.choice(model.objects).name)
        flows = process.findall(f".//*[@sourceRef='{id_}']")
        is_free = flows[1:] and not any(flow.get(f"{SAM}outcomes") for flow in flows)
        if element.tag == f"{BPMN}exclusiveGateway" and is_free:
            for flow in rng.sample(flows, rng.randint(1, len(flows))):
                flow.set(f"{SAM}when", formula_text(random_formula(rng, variables, 1)))
            for flow in process.findall(f".//*[@targetRef='{id_}']"):
                scope, between = element.getparent(), f"{flow.get('id')}-and"
                flow.set("targetRef", between)
                etree.SubElement(scope, f"{BPMN}parallelGateway", id=between)
                ends = {"sourceRef": between, "targetRef": id_}
                etree.SubElement(scope, f"{BPMN}sequenceFlow", ends, id=f"{between}-on")


class _Drawing:
    def __init__(self, rng, model, numbers):
        self.rng, self.model, self.numbers = rng, model, numbers
        self.flows, self.details, self.loose, self.hosts = [], {}, [], []

    def sketch(self, size):
        rng = self.rng
        first, last = self.block(size)
        self.flows += [(self.node("start"), "", first), (last, "", self.end())]
        for host in self.hosts:
            self.boundary(host)
        for _ in range(rng.choice([0, 0, 0, 1, 2])):
            if len(self.loose) > 1:
                self.flows.append((*rng.sample(self.loose, 1), "", rng.choice(self.loose)))
        facts = {role: self.fact() for role in ("start", "goal") if rng.random() < 0.5}
        arrows = (
            f"{a} {f'[{label}]' * bool(label)}> {b}" for a, label, b in dict.fromkeys(self.flows)
        )
        return Sketch(";".join(arrows), process=facts, **self.details)

    def fact(self):
        variable = self.rng.choice(list(self.model.variables.values()))
        return f"{variable.key}:{self.rng.choice(variable.values)}"

    def node(self, kind, detail=None):
        name = f"{kind}{next(self.numbers)}"
        if detail:
            self.details[name] = detail
        return name

    def end(self):
        trigger = self.rng.choice([None, None, None, None, "terminate", "error"])
        return self.node("end", trigger and {"trigger": trigger})

    def block(self, size):
        rng = self.rng
        if size <= 1:
            return self.task()
        form = rng.choice(["series", "series", "and", "and", "and", "xor", "or", "loop", "sub"])
        if form == "sub":
            sub = self.node("sub", random_process(rng, self.model, size - 1, self.numbers))
            self.hosts += [sub] * (rng.random() < 0.6)
            return sub, sub
        part = rng.randint(1, size - 1)
        (a, b), (c, d) = self.block(part), self.block(size - part)
        if form == "series":
            self.flows.append((b, "", c))
            return a, d
        kind = "xor" if form == "loop" else form
        split, join = (
            self.node(kind),
            self.node(kind if rng.random() < 0.93 else rng.choice(["and", "xor"])),
        )
        self.loose += [split, join]
        if form == "loop":
            pairs = [(join, a), (b, split), (split, c), (d, join), (split, last := self.node("t"))]
            self.flows += [(one, "", other) for one, other in pairs]
            return join, last
        self.flows += [(split, "", a), (split, "", c), (b, "", join), (d, "", join)]
        return split, join

    def task(self):
        rng = self.rng
        if rng.random() < 0.15:
            self.loose.append(plain := self.node("t"))
            return plain, plain
        action = rng.choice(self.model.actions)
        numbers = [str(number) for number in range(len(action.outcomes))]
        fails = (
            [numbers.pop(rng.randrange(len(numbers)))] if numbers[1:] and rng.random() < 0.6 else []
        )
        task = self.node("t", {"does": f"{action.object}.{action.name}", "fails": " ".join(fails)})
        self.hosts += [task] * (rng.random() < (0.6 if fails else 0.1))
        if len(numbers) < 2 or rng.random() < 0.5:
            return task, task
        split, join = self.node("xor"), self.node("xor")
        first, last = self.task()
        self.flows += [(task, "", split), (split, numbers[0], first), (last, "", join)]
        if rng.random() < 0.9:
            self.flows.append((split, " ".join(numbers[1:]), join))
        return task, join

    def boundary(self, host):
        rng = self.rng
        trigger, interrupts = rng.choice(
            [("error", True)] * 4 + [("timer", True), ("timer", False)]
        )
        if not interrupts and isinstance(self.details[host], Sketch):
            self.details[host].process.attrib.pop("{urn:samweb:bpmn:1}start", None)
        detail = {
            "attachedToRef": host,
            "trigger": trigger,
            "cancelActivity": str(interrupts).lower(),
        }
        last = self.node("on", detail)
        if rng.random() < 0.5:
            action = rng.choice(self.model.actions)
            step = self.node("t", rng.choice([None, f"{action.object}.{action.name}"]))
            self.flows.append((last, "", last := step))
        back = [host] * interrupts + self.loose[:1]
        self.flows.append(
            (last, "", rng.choice(back) if back and rng.random() < 0.4 else self.end())
        )
