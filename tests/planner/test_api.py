"""What docs/library.md promises to programs."""

import re
from pathlib import Path

import pytest

from planner import api
from tests.planner.models import DATA

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "library.md").read_text()


def test_the_manual_lists_exactly_the_public_names():
    assert sorted(re.findall(r"(?m)^\| `(\w+)` \|", MANUAL)) == api.__all__


def test_the_manuals_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert capsys.readouterr().out == "weak True\n"


def test_every_public_argument_goes_by_its_name():
    domain, problem = (DATA / f"customer-quote-{each}.pddl" for each in ("domain", "problem"))
    imported = api.read_model(
        model=api.Source(name="domain", data=domain.read_bytes()),
        problem=api.Source.from_path(path=problem),
    )
    model = imported.model
    task = api.Task.parse(
        model=model, goal=["CQ.archiving:archived"], start=[], exclude=[("CQ", "Submit CQ")]
    )
    options = api.Options(mode=api.Mode.STRONG, engine="auto", strong_cutoff=60, weak_cutoff=60)
    result = api.Planner(model=model).solve(task=task, options=options, watch=print)
    assert (result.verdict, result.has_plan, imported.warnings) == (api.Verdict.STRONG, True, ())
    assert result.to_json()["seconds"] == pytest.approx(result.seconds, abs=1e-6)

    xml = api.plan_to_bpmn(model=model, parts=result.parts, name="Archive", task=task)
    report = api.check_process(model=model, xml=xml.replace("Archive CQ", "Submit CQ"))
    assert (report.conforms, report.complete) == (False, True)
    assert all(problem.element in xml and problem.message for problem in report.problems)


def test_an_input_error_has_its_place_and_cause():
    with pytest.raises(api.InputError) as raised:
        api.read_model(api.Source("model.json", b"{\n,"))
    assert (raised.value.file, raised.value.line) == ("model.json", 2)
    assert "JSON is broken" in raised.value.cause
