import json

from planner import names
from planner.names import NameIndex
from tests.planner.formats.inputs import read_text


def test_an_index_finds_names_that_are_added_later():
    index = NameIndex(["In_Approval"])
    assert index.meant_by("in approval") == index.meant_by("IN_APPROVAL") == ["In_Approval"]
    index.add("in_approval")
    assert index.meant_by("in_approval") == ["in_approval"]
    assert index.meant_by("IN_APPROVAL") == ["In_Approval", "in_approval"]
    assert not index.meant_by("approval")


def test_names_in_another_case_are_folded_only_a_few_times_each(monkeypatch):
    folded = []
    monkeypatch.setattr(names, "_folded", lambda text: folded.append(text) or text.casefold())
    variables = [{"name": f"v{n}", "values": ["a", "b"], "initial": "A"} for n in range(300)]
    actions = [{"name": f"Set {n}", "effect": f"o.V{n}:B"} for n in range(300)]
    objects = [{"name": "O", "variables": variables, "actions": actions}]
    model = read_text(json.dumps({"format": "sam-model/1", "objects": objects})).model
    assert str(model.actions[-1].outcomes[0][0]) == "O.v299:b"
    assert len(folded) < 20 * len(variables)
