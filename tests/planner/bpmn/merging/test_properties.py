"""Seeded random edits, merged in random orders."""

import random

import pytest

from planner import examples
from planner.bpmn.importing import decode, normalize
from planner.bpmn.merging import Side, changes_between, merge
from tests.browser.drawing import Drawing
from tests.planner.bpmn.merging.editing import MODEL, Sketch
from tests.shared_data import shared_path

EXAMPLE = examples.PROCESS.read_text(encoding="utf-8")


def rename(sketch, task, mark):
    sketch.set(task, "name", mark)
    return lambda merged: merged[task].get("name") == mark


def describe(sketch, task, mark):
    sketch.describe(task, mark)
    return lambda merged: [e.text for e in merged[task].findall(f"{MODEL}documentation")] == [mark]


def extend(sketch, task, mark):
    sketch.extend(task, mark)
    return lambda merged: len(merged[task].xpath("*/*[@name=$mark]", mark=mark)) == 1


def move(sketch, task, mark):
    sketch.move(task, 7, 2000 + len(task))
    return lambda merged: merged.box(task)[:2] == (7, 2000 + len(task))


def append(sketch, task, mark):
    sketch.add(mark, task).connect(f"{mark}Flow", task, mark)
    return lambda merged: merged[f"{mark}Flow"].get("targetRef") == merged[mark].get("id")


def delete(sketch, task, mark):
    sketch.delete(task)
    return lambda merged: merged[task] is None


def splice(sketch, task, mark):
    sketch.splice(task, mark)


GENTLE = [rename, describe, extend, move, append]


def check_independent_edits(base, seed):
    chance = random.Random(seed)
    tasks = Sketch(base).tasks
    doomed = chance.choice(tasks)
    pool = [(edit, task) for edit in GENTLE for task in tasks if task != doomed]
    chosen = [(delete, doomed), *chance.sample(pool, min(len(pool), 5))]
    sketches = [Sketch(base) for _ in chosen]
    checks = [
        edit(sketch, task, f"Mark{index}")
        for index, (sketch, (edit, task)) in enumerate(zip(sketches, chosen, strict=True))
    ]
    outcomes = []
    for _ in range(2):
        chance.shuffle(sketches)
        stored = base
        for sketch in sketches:
            merged = merge(base, stored, sketch.xml)
            assert merged.conflicts == ()
            stored = merged.xml
        result = Sketch(stored)
        assert all(check(result) for check in checks)
        assert result.dangling() <= Sketch(base).dangling()
        outcomes.append(stored)
    assert [each for each in changes_between(*outcomes) if each.kind != "moved"] == []
    return outcomes[0]


@pytest.mark.parametrize("seed", range(25))
def test_independent_edits_all_survive_in_any_order(seed):
    assert list(Drawing(check_independent_edits(EXAMPLE, seed))._faults()) == []


def test_they_do_so_in_the_files_of_other_tools():
    files = sorted(shared_path("public-bpmn").glob("*.bpmn"))
    texts = [normalize(decode(file.read_bytes()))[0] for file in files]
    editable = [text for text in texts if len(text) < 60_000 and Sketch(text).tasks]
    assert len(editable) > 25
    for seed, text in enumerate(editable):
        check_independent_edits(text, seed)


@pytest.mark.parametrize("seed", range(60))
def test_no_choice_leaves_a_dangling_reference(seed):
    chance = random.Random(seed)
    sides = []
    for side in "AB":
        sketch = Sketch(EXAMPLE)
        for index in range(chance.randint(1, 4)):
            if sketch.tasks:
                edit = chance.choice([*GENTLE, delete, delete, splice, splice])
                edit(sketch, chance.choice(sketch.tasks), f"{side}{index}")
        sides.append(sketch.xml)
    for keep in Side:
        merged = merge(EXAMPLE, *sides, keep)
        assert list(Drawing(merged.xml)._faults()) == []
        assert bool(merged.conflicts) == bool(merge(EXAMPLE, *reversed(sides)).conflicts)
        result = Sketch(merged.xml)
        assert all(
            result[each] is not None for each in result.root.xpath("//@*[name()='sam:partOf']")
        )
        for element in result.root.iter(f"{MODEL}task", f"{MODEL}sequenceFlow"):
            assert result.drawing(element.get("id")) is not None
