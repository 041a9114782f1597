"""A draft's findings are those of the whole model, though only some objects are judged anew."""

import json
import random
from itertools import product

import pytest

from planner.formats.model_file import from_document, to_document
from planner.formula import holds
from samweb.modeling.drafts import answers
from samweb.modeling.drafts.content import facts_of, to_content, to_model
from samweb.modeling.drafts.integrity import check_condition, check_content
from tests.samweb.inputs import DATA
from tests.samweb.modeling.drafting import OpenDraft
from tests.samweb.modeling.steps import ask, publish


@pytest.fixture(autouse=True)
def _without_a_deadline(monkeypatch):
    monkeypatch.setitem(answers._SECONDS, "quick", 1000)


STATUSES = [f"{owner}.v:{value}" for owner, value in product("ABCD", "xyz")]


def test_a_model_comes_back_from_the_editors_content_as_it_was():
    model = from_document(json.loads((DATA / "tangled" / "model.json").read_text()))
    content = to_content(model)
    check_content(content)
    for owner in content:
        for action in owner["actions"]:
            check_condition(action["pre"])
    assert to_document(to_model(model.name, content)) == to_document(model)


def by_visiting_every_state(content):
    model, facts = to_model("", content), facts_of(content)
    states, used = [dict(model.initial)], set()
    for state in states:
        for action in (each for each in model.actions if holds(each.pre, state)):
            used.add(f"{action.object}/{action.name}")
            for following in (state | dict(each) for each in action.outcomes):
                if following not in states:
                    states.append(following)
    reached = {key for key, fact in facts.items() if any(fact in each.items() for each in states)}
    return (facts.keys() - reached) | {f"{a.object}/{a.name}" for a in model.actions} - used


def small_draft(admin):
    variable = {"name": "v", "values": ["x", "y", "z"], "initial": "x"}
    actions = [{"name": "a", "effect": "v:y"}, {"name": "b", "pre": "v:z", "effect": "v:x"}]
    objects = [{"name": name, "variables": [variable], "actions": actions} for name in "ABCD"]
    document = {"format": "sam-model/1", "name": "Small", "objects": objects}
    return OpenDraft.start(admin, model=publish(admin, json.dumps(document).encode()))


def needing(*statuses, negated=False):
    parts = [{"statuses": [each], "negated": negated} for each in statuses]
    return {"join": "all", "negated": False, "parts": parts}


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_they_are_what_visiting_every_state_gives(admin, seed):
    draft, chance = small_draft(admin), random.Random(seed)
    for _ in range(30):
        owner = chance.choice("ABCD")
        likely = STATUSES + 6 * [each for each in STATUSES if each.startswith(owner)]
        action = f"{owner}/{chance.choice('ab')}"
        item, fields = chance.choice(
            [
                (
                    action,
                    {"pre": needing(*chance.sample(likely, 2), negated=chance.random() < 0.5)},
                ),
                (action, {"outcomes": [[each] for each in chance.sample(likely, 2)]}),
                (f"{owner}.v", {"initial": f"{owner}.v:{chance.choice('xyz')}"}),
            ]
        )
        assert draft.edit(item, **fields).status_code == 200
        judged = ask(admin, "draft-findings", draft=draft.id)
        found = {key for o in judged["objects"] for key in o["unreached"] + o["dead_actions"]}
        assert (judged["revision"], found) == (
            draft.revision,
            by_visiting_every_state(draft.objects),
        )


def test_a_job_that_runs_long_leaves_the_rest_to_the_next(admin, monkeypatch):
    monkeypatch.setitem(answers._SECONDS, "quick", -1)
    draft = small_draft(admin)
    draft.edit("A/a", pre=needing("B.v:y"))
    rounds = [ask(admin, "draft-findings", draft=draft.id) for _ in range(4)]
    assert [each["pending"] for each in rounds] == [3, 2, 1, 0]
    assert ["".join(o["object"] for o in each["objects"]) for each in rounds[::3]] == ["B", "ABCD"]


def test_a_status_that_another_object_uses_cannot_be_dropped(admin):
    draft = small_draft(admin)
    draft.edit("A/a", pre=needing("B.v:z"))
    draft.entry("B.v")["statuses"].pop()
    edit = {"revision": draft.revision, "changed": [draft.entry("B") | {"actions": []}]}
    assert "'B.v:z', which is gone" in admin.patch(f"{draft.path}content/", edit).text


def test_only_what_an_edit_can_affect_is_judged_again(admin):
    draft = small_draft(admin)
    counts = [ask(admin, "draft-findings", draft=draft.id)["judged"]]
    for item, fields in [
        ("A.v:y", {"name": "other", "label": "Other"}),
        ("B/a", {"pre": needing("A.v:y")}),
        ("A/b", {"pre": needing()}),
    ]:
        draft.edit(item, **fields)
        counts.append(ask(admin, "draft-findings", draft=draft.id)["judged"])
    assert counts == [4, 0, 1, 2]
