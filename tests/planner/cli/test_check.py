import json
from io import BytesIO, TextIOWrapper

import pytest

from planner.bpmn.vocabulary import NAMESPACES
from tests.planner.conformance.sketch import Sketch
from tests.planner.models import DATA

MODEL = DATA / "customer-quote.json"
DEEP = "<a>" * 249 + "</a>" * 249


@pytest.fixture
def process(tmp_path):
    return tmp_path / "process.bpmn"


def test_a_plan_from_other_start_statuses_conforms(samplan, process):
    task = ["--start", "CQ.approval:necessary", "--goal", "CQ.acceptance:accepted"]
    samplan("plan", MODEL, *task, "--bpmn", process)
    result = samplan("check", MODEL, process)
    assert (result.status, result.out.splitlines()[0]) == (0, "conforms")
    assert "“Decide CQ Approval” fails if Approval is Not granted." in result.out
    assert samplan("check", MODEL, process, "--cutoff", "0").status == 4


def test_a_problem_comes_with_its_run(samplan, process):
    sketch = Sketch("start > a > b", a="CQ.Archive CQ", b="CQ.Check CQ Completeness")
    process.write_text(sketch.xml, encoding="utf-16")
    result = samplan("check", MODEL, process)
    assert result.status == 1
    assert "problem at b: " in result.out
    assert "  after Archive CQ\n" in result.out
    report = json.loads(samplan("check", MODEL, process, "--json").out)
    assert [problem["element"] for problem in report["problems"]] == ["b"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no such file"), ("<a>\n</b>", "line 2"), ("<a/>", "not BPMN"), ("x" * 101, "limit")],
)
def test_bad_input_names_the_file_and_the_cause(samplan, process, monkeypatch, content, cause):
    monkeypatch.setenv("SAMWEB_MAX_BPMN_BYTES", "100")
    if content:
        process.write_text(content)
    result = samplan("check", MODEL, process)
    assert result.status == 2
    assert "process.bpmn" in result.err
    assert cause in result.err


def test_a_size_limit_may_exceed_all_memory(samplan, monkeypatch):
    monkeypatch.setenv("SAMWEB_MAX_MODEL_BYTES", str(10**15))
    monkeypatch.setenv("SAMWEB_MAX_BPMN_BYTES", str(10**15))
    xml = Sketch("start > a", a="CQ.Archive CQ").xml
    monkeypatch.setattr("sys.stdin", TextIOWrapper(BytesIO(xml.encode())))
    assert samplan("check", MODEL, "-").status == 0


@pytest.mark.parametrize(("limit", "status"), [("250", 0), ("249", 2)])
def test_the_limit_on_nesting_can_be_set(samplan, process, monkeypatch, limit, status):
    process.write_text(f'<definitions xmlns="{NAMESPACES["bpmn"]}">{DEEP}</definitions>')
    monkeypatch.setenv("SAMWEB_MAX_NESTING", limit)
    assert samplan("check", MODEL, process).status == status


@pytest.mark.parametrize(
    ("name", "status", "said"),
    [
        ("tag-case", 1, "problem at t: “Ship goods” requires"),
        ("flow-without-target", 1, "problem at t: “Ship goods” requires"),
        ("draft-namespace", 1, "problem at t: “Ship goods” requires"),
        ("no-linked-step", 0, "No step uses the model"),
        ("cp1252-declared-utf8", 0, "warning: The file declares the encoding UTF-8, but"),
    ],
)
def test_a_file_is_mended_as_an_upload_would_be(samplan, name, status, said):
    result = samplan("check", DATA / "faults/orders.json", DATA / f"faults/bpmn/{name}.bpmn")
    assert result.status == status
    assert said in result.out + result.err


def test_too_large_a_process_is_told_the_limit(samplan, process, monkeypatch):
    monkeypatch.setattr("planner.conformance.net.MOST_NODES", 2)
    process.write_text(Sketch("start > a > b", a="CQ.Archive CQ", b="CQ.Submit CQ").xml)
    result = samplan("check", MODEL, process)
    assert result.status == 4
    assert "The process is larger than the limit of 2 flow nodes." in result.out
