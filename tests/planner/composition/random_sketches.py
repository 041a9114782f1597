"""Random sketches: steps with goals in series, choices, parallel, loops, handlers and two pools."""

from collections import Counter
from itertools import count

from lxml import etree

from tests.planner.conformance.sketch import BPMN, SAM, Sketch, pools
from tests.planner.linked_models import linked_task
from tests.planner.random_models import random_task, with_marks

FORMS = ["series", "series", "optional", "alternative", "parallel", "loop", "handled"]


def random_model(rng):
    """Mostly documents that wait for each other; else a tangle of formulas and outcomes."""
    task = linked_task(rng, rng.randint(2, 3)) if rng.random() < 0.6 else random_task(rng)
    return (with_marks(rng, task) if rng.random() < 0.3 else task).model


class RandomSketch:
    """`forms` counts what it is made of, and `steps` has the id of each step with its goal."""

    def __init__(self, rng, model):
        self.rng, self.model, self.numbers = rng, model, count()
        self.steps, self.events, self.forms = {}, {}, Counter()
        if rng.random() < 0.75:
            self.xml = self.sketch(f"start > {self.block(rng.randint(2, 4))} > end").xml
            return
        self.forms["pools"] += 1
        before, received, meanwhile, replied = (self.block(rng.randint(1, 2)) for _ in range(4))
        onward = rng.choice(["end", f"{meanwhile} > end", f"catch > {replied} > end"])
        sender = self.sketch(f"start > {before} > send > {onward}")
        receiver = self.sketch(f"start0 > {received} > end0")
        messages = "send > start0" + "; end0 > catch" * ("catch" in onward)
        self.xml = pools(sender, receiver, messages=messages)
        drawn = sender.nodes | receiver.nodes
        self.steps = {name: step for name, step in self.steps.items() if name in drawn}

    def sketch(self, chains):
        names = set(chains.replace(";", " ").split())
        details = self.steps | self.events
        return Sketch(chains, **{name: details[name] for name in details if name in names})

    def block(self, size):
        """Chains that begin with the block's first node and end with its last."""
        rng = self.rng
        form = rng.choice(FORMS) if size > 1 else rng.choice([*["step"] * 5, "optional", "loop"])
        if form == "step":
            return self.step()
        self.forms[form] += 1
        kind = "and" if form == "parallel" else "xor"
        first, last = (f"{kind}{next(self.numbers)}" for _ in range(2))
        if form in ("optional", "loop"):
            inner = self.block(size) if size > 1 and rng.random() < 0.5 else self.step()
            way = f"{first} > {last}" if form == "optional" else f"{last} > {first}"
            return f"{first} > {inner} > {last}; {way}; {last}"
        if form == "handled":
            step, event, handling = self.step(), f"on{next(self.numbers)}", self.block(size - 1)
            trigger = rng.choice(["error", "error", "timer"])
            self.events[event] = {"attachedToRef": step, "trigger": trigger}
            return f"{step} > {last}; {event} > {handling} > {last}"
        part = rng.randint(1, size - 1)
        one, other = self.block(part), self.block(size - part)
        if form == "series":
            return f"{one} > {other}"
        return f"{first} > {one} > {last}; {first} > {other} > {last}"

    def step(self):
        rng, name = self.rng, f"step{next(self.numbers)}"
        outcomes = [outcome for action in self.model.actions for outcome in action.outcomes[:1]]
        goal = dict(rng.choice(rng.choice(outcomes)) for _ in range(rng.choice([1, 1, 1, 2])))
        self.steps[name] = {"goal": " ".join(f"{key}:{value}" for key, value in goal.items())}
        if rng.random() < 0.1:
            self.steps[name]["fresh"] = rng.choice(self.model.objects).name
        return name


def edited(xml, rng):
    """The document after a step or a task was deleted, bypassed, or exchanged with another."""
    root = etree.fromstring(xml.encode())
    movable = [each for each in root.iter(f"{BPMN}subProcess", f"{BPMN}task") if _is_movable(each)]
    if not movable:
        return xml
    steps = [each for each in movable if each.get(f"{SAM}goal")]
    node = rng.choice(steps if steps and rng.random() < 0.7 else movable)
    (entering,), (leaving,) = _flows(node, "target"), _flows(node, "source")
    others = [each for each in movable if each.getparent() is node.getparent() and each is not node]
    edit = rng.choice(["delete", "bypass", *["exchange"] * bool(others)])
    if edit == "delete":
        entering.set("targetRef", leaving.get("targetRef"))
        node.getparent().remove(leaving)
        node.getparent().remove(node)
    elif edit == "bypass":
        _bypass(node, entering, leaving)
    else:
        _exchange(node, rng.choice(others))
    return etree.tostring(root, encoding="unicode")


def _flows(node, end):
    return node.getparent().findall(f"{BPMN}sequenceFlow[@{end}Ref='{node.get('id')}']")


def _is_movable(node):
    """The token game wants a split by outcome directly after its task."""
    if not (node.get(f"{SAM}goal") or node.get(f"{SAM}action")):
        return False
    if node.getparent().find(f"*[@attachedToRef='{node.get('id')}']") is not None:
        return False
    entering, leaving = _flows(node, "target"), _flows(node, "source")
    if len(entering) != 1 or len(leaving) != 1:
        return False
    after = node.getparent().findall(f"*[@sourceRef='{leaving[0].get('targetRef')}']")
    return not any(flow.get(f"{SAM}outcomes") for flow in after)


def _bypass(node, entering, leaving):
    scope, name = node.getparent(), leaving.get("id")
    split, join = (f"{name}-{word}-{len(scope)}" for word in ("split", "join"))
    for gateway in (split, join):
        etree.SubElement(scope, f"{BPMN}exclusiveGateway", id=gateway)
    for source, target in [
        (split, node.get("id")),
        (split, join),
        (join, leaving.get("targetRef")),
    ]:
        ends = {"sourceRef": source, "targetRef": target}
        etree.SubElement(scope, f"{BPMN}sequenceFlow", ends, id=f"{source}-{target}")
    entering.set("targetRef", split)
    leaving.set("targetRef", join)


def _exchange(one, other):
    first, second = one.get("id"), other.get("id")
    for flow in one.getparent().iterchildren(f"{BPMN}sequenceFlow"):
        for end in ("sourceRef", "targetRef"):
            flow.set(end, {first: second, second: first}.get(flow.get(end), flow.get(end)))
