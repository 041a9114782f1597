import pytest

from tests.planner.bpmn.convert.running import Deployment
from tests.planner.conformance.sketch import Sketch
from tests.planner.models import DATA

MODEL = DATA / "customer-quote.json"


@pytest.fixture
def process(tmp_path):
    return tmp_path / "process.bpmn"


def test_a_converted_plan_stops_where_a_red_task_fails(samplan, process, tmp_path):
    samplan("plan", MODEL, "--goal", "CQ.completeness:complete", "--bpmn", process)
    result = samplan("convert", MODEL, process, "--for", "spiff", "--bpmn", tmp_path / "out.bpmn")
    assert (result.status, result.out, result.err) == (0, "", "")
    deployment = Deployment((tmp_path / "out.bpmn").read_text(encoding="utf-8"))
    runs = [deployment.start().complete("Task_1", outcome) for outcome in (0, 1)]
    assert ["End_1" in run.passed for run in runs] == [True, False]


def test_what_cannot_run_is_a_warning(samplan, process):
    process.write_text(Sketch("start > t > end", t={"goal": "CQ.archiving:archived"}).xml)
    result = samplan("convert", MODEL, process, "--for", "camunda8", "--bpmn", process)
    assert result.status == 0
    assert "warning: at t: The first step is not composed yet" in result.err
    assert "zeebe:userTask" in process.read_text(encoding="utf-8")


def test_a_file_that_is_not_bpmn_is_named_and_nothing_is_written(samplan, process, tmp_path):
    process.write_text("<open>")
    result = samplan("convert", MODEL, process, "--for", "spiff", "--bpmn", tmp_path / "out.bpmn")
    assert result.status == 2
    assert "process.bpmn" in result.err
    assert not (tmp_path / "out.bpmn").exists()
