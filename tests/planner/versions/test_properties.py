"""Renaming and reordering a model never changes what the check says of a moved process."""

import json
import random
from collections import Counter

from lxml import etree

from planner.bpmn import plan_to_bpmn
from planner.bpmn.importing import normalize
from planner.bpmn.vocabulary import BPMN, SAM
from planner.conformance import check_normalized
from planner.formula import formula_text
from planner.solve import Planner
from planner.versions.correspondence import Correspondence
from planner.versions.moving import move_process
from planner.versions.renames import Renames
from tests.planner.conformance.random_processes import random_process
from tests.planner.conformance.test_properties import lenient_model
from tests.planner.random_models import random_formula, random_task
from tests.planner.versions.disguises import Disguise


def said(model, xml):
    """All that the check says, but for its words. Any run may show a deadlock or a lost goal."""
    report = check_normalized(model, xml, cutoff=60)
    return {
        "problems": Counter((each.kind, each.element) for each in report.problems),
        "accepted": Counter((each.kind, each.element, each.reason) for each in report.accepted),
        "unjudged": {(each.kind, each.element) for each in report.unjudged},
        "red": {(each.element, len(each.failures), each.handled) for each in report.red_tasks},
        "complete": report.complete,
    }


def drawn(rng, model):
    """A random process with conditions and fresh objects, and with some problems accepted.

    It is None if its tokens multiply, so that no check can follow all of its runs.
    """
    root = etree.fromstring(random_process(rng, model, size=rng.randint(2, 6)).xml)
    for flow in root.iter(f"{BPMN}sequenceFlow"):
        free = flow.get("sourceRef").startswith("xor") and not flow.get(f"{SAM}outcomes")
        if free and rng.random() < 0.15:
            when = random_formula(rng, list(model.variables.values()), 2)
            flow.set(f"{SAM}when", formula_text(when))
    for task in root.iter(f"{BPMN}task"):
        if rng.random() < 0.1:
            task.set(f"{SAM}fresh", rng.choice(model.objects).name)
    xml = normalize(etree.tostring(root, encoding="unicode"))[0]
    root = etree.fromstring(xml.encode())
    if not (report := check_normalized(model, xml, cutoff=0.2)).complete:
        return None
    problems = [each for each in report.problems if rng.random() < 0.5]
    entries = [
        {"finding": each.finding, "reason": f"Reason {n}"} for n, each in enumerate(problems)
    ]
    root.find(f"{BPMN}process").set(f"{SAM}accepted", json.dumps(entries))
    return etree.tostring(root, encoding="unicode")


def test_the_check_says_the_same_after_two_versions_and_back():
    seen = Counter()
    for seed in range(45):
        rng = random.Random(seed)
        first = lenient_model(rng)
        second = Disguise(rng, first)
        third = Disguise(rng, second.model)
        renames = Renames.of(second.names, third.names)
        if (xml := drawn(rng, first)) is None:
            continue
        moved = move_process(xml, Correspondence(first, third.model, renames))
        if moved.losses:
            assert all("outcomes of several steps" in each.message for each in moved.losses), seed
            seen["shared split"] += 1
            continue
        expected = said(first, xml)
        assert said(third.model, moved.xml) == expected, seed
        assert moved.problems == (), seed
        back = move_process(moved.xml, Correspondence(third.model, first, renames.inverse()))
        assert (back.losses, back.problems) == ((), ()), seed
        assert said(first, back.xml) == expected, seed
        seen.update(key for key, found in expected.items() if found)
    assert min(seen[key] for key in ("problems", "accepted", "red")) > 8
    assert seen["shared split"] < 5


def test_a_moved_plan_reads_as_if_it_had_been_drawn_for_the_new_version():
    def content(xml):
        elements = etree.fromstring(xml.encode()).iter(f"{BPMN}*")
        return [(each.tag, dict(each.attrib), (each.text or "").strip()) for each in elements]

    compared = 0
    for seed in range(150):
        rng = random.Random(seed)
        task = random_task(rng)
        if not (parts := Planner(task.model).solve(task).parts):
            continue
        new, phases = Disguise(rng, task.model, reorder=False), seed % 2 == 0
        xml = plan_to_bpmn(task.model, parts, task=task, phases=phases)
        moved = move_process(xml, Correspondence(task.model, new.model, Renames.of(new.names)))
        renamed = type(task)(new.model, *(tuple(map(new.fact, x)) for x in (task.goal, task.start)))
        again = plan_to_bpmn(new.model, new.parts(parts), task=renamed, phases=phases)
        assert moved.unaffected, seed
        assert content(moved.xml) == content(again), seed
        compared += 1
    assert compared > 40
