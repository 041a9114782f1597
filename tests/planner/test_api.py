"""What docs/library.md promises to programs."""

import re
from inspect import signature
from math import nan
from operator import attrgetter
from pathlib import Path

import pytest

from planner import api
from tests.planner.models import DATA, QUOTE_GOAL, stored_model

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "library.md").read_text()


def test_the_manual_lists_exactly_the_public_names():
    assert sorted(set(re.findall(r"(?m)^\| `(\w+)", MANUAL))) == api.__all__


def test_the_manual_lists_every_argument():
    for name, listed in re.findall(r"(?m)^\| `([\w.]+)\((.*?)\)`", MANUAL):
        arguments = []
        for each in signature(attrgetter(name)(api)).parameters.values():
            if each.kind is each.KEYWORD_ONLY and "*" not in arguments:
                arguments.append("*")
            arguments.append(each.name if each.default is each.empty else f"{each.name}=")
        assert listed == ", ".join(arguments).removeprefix("self, "), name


def test_the_manuals_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert capsys.readouterr().out == "weak True\n"


def test_every_public_member():
    files = (DATA / f"customer-quote-{each}.pddl" for each in ("domain", "problem"))
    imported = api.read_model(*map(api.Source.from_path, files))
    model, task = imported.model, api.Task(imported.model, imported.goal)
    result = api.Planner(model).solve(task)
    assert (model.name, imported.warnings) == ("sam", ())
    assert (result.verdict, result.has_plan) == (api.Verdict.WEAK, True)
    assert result.to_json()["seconds"] == pytest.approx(result.seconds, abs=1e-6)

    xml = api.plan_to_bpmn(model, result.parts, task=task)
    report = api.check_process(model, xml.replace("Submit CQ", "Archive CQ"))
    assert (report.conforms, report.complete) == (False, True)
    assert all(problem.element in xml and problem.message for problem in report.problems)


def test_options_may_be_given_as_text():
    task = api.Task.parse(stored_model("customer-quote.json"), QUOTE_GOAL)
    options = api.Options(mode="strong", engine="symbolic", strong_cutoff=60)
    assert api.Planner(task.model).solve(task, options).verdict == "unsolvable"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"mode": "best"}, "the mode must be one of auto, strong, weak, not 'best'"),
        ({"engine": None}, "the engine must be one of"),
        ({"strong_cutoff": nan}, "not a number of seconds"),
        ({"weak_cutoff": "30"}, "not a number of seconds"),
    ],
)
def test_bad_options_are_refused(options, cause):
    with pytest.raises(api.InputError, match=cause):
        api.Options(**options)


def test_an_input_error_has_its_place_and_cause():
    with pytest.raises(api.InputError) as raised:
        api.read_model(api.Source("model.json", b"{\n,"))
    assert (raised.value.file, raised.value.line) == ("model.json", 2)
    assert "JSON is broken" in raised.value.cause
