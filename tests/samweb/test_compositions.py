"""The composer's jobs, on a real worker."""

import pytest

from planner import examples
from tests.planner.composition.example import stored
from tests.planner.conformance.sketch import Sketch


@pytest.fixture(scope="module")
def model(live):
    return live.import_model(examples.MODEL.read_bytes())


@pytest.fixture
def process_with(live, model):
    def create(xml):
        return live.post("processes/", json={"name": "P", "model": model, "xml": xml}).json()["id"]

    return create


def test_one_job_composes_a_step_of_a_saved_revision(live, process_with):
    process = process_with(stored("optional-step"))
    live.put(f"processes/{process}/", json={"base_revision": 1, "xml": stored("ship-then-bill")})
    (step,) = live.ask("compositions", process=process, revision=1, element="b")["steps"]
    assert (step["name"], step["verdict"], step["reason"]) == ("Pay supplier", "weak", "")
    assert step["objects"] == ["SI", "PO", "GR"]
    assert all(f'sam:when="{case["when"]}"' in step["bpmn"] for case in step["cases"])
    assert len(step["cases"]) == 2
    assert "bpmn_phases" not in step or "subProcess" in step["bpmn_phases"]
    (latest,) = live.ask("compositions", process=process, element="b")["steps"]
    assert (latest["name"], latest["cases"]) == ("Bill customer", [])
    assert "DL.goodsIssue:posted" in latest["filled"]


def test_one_job_composes_all_steps_of_unsaved_work(live, process_with):
    xml = Sketch(
        "start > a > b > c",
        a={"goal": "SO.cancellation:cancelled"},
        b={"goal": "SO.cancellation:cancelled"},
        c={"goal": "SO.release:released"},
    ).xml
    answer = live.ask("compositions", process=process_with(stored("two-pools")), xml=xml)
    first, again, stuck = answer["steps"]
    assert first["bpmn"]
    assert (again["verdict"], again["bpmn"]) == ("strong", None)
    assert "already holds" in again["reason"]
    assert stuck["conflict"] == [{"fact": "SO.release:released", "words": "Release is Released"}]
    assert stuck["stuck"]["statuses"]
    assert [visit["element"] for visit in stuck["stuck"]["run"] if visit["name"]] == ["a", "b"]


def test_a_problem_is_repaired_by_its_finding(live, process_with):
    process = process_with(stored("release-deleted"))
    (problem,) = live.get(f"processes/{process}/check/").json()["problems"]
    (step,) = live.ask("compositions", process=process, repair=problem["finding"])["steps"]
    assert (step["element"], step["actions"][-1]) == (
        problem["repair"]["flow"],
        "Release Sales Order",
    )


def test_a_menu_has_the_statuses_that_open_steps_will_leave(live, process_with):
    place = {"process": process_with(stored("two-pools")), "element": "a"}
    menu = live.ask("composition-menus", **place, object="so", request={})
    assert {"variable": "SO.release", "values": ["SO.release:released"]} in menu["statuses"]
    assert {"fact": "SO.release:notReleased", "conflicts_with": [], "partly": False} in menu[
        "blocked"
    ]
    assert menu["complete"]


@pytest.mark.parametrize(
    ("question", "status", "cause"),
    [
        ({"element": "a", "request": {"goal": ["SO.release:releasd"]}}, 400, "'released'"),
        ({"request": {"goal": ["SO.release:released"]}}, 400, "needs its element"),
        ({"revision": 1, "xml": "<a/>"}, 400, "not both"),
        ({"xml": "<a/>"}, 400, "not BPMN"),
        ({"revision": 2}, 404, ""),
    ],
)
def test_a_bad_question_is_refused_at_once(live, process_with, question, status, cause):
    body = question | {"process": process_with(stored("two-pools"))}
    response = live.post("compositions/", json=body)
    assert response.status_code == status
    assert cause in response.text


def test_an_element_that_is_gone_is_named(live, process_with):
    job = live.ask("compositions", process=process_with(stored("two-pools")), element="gone")
    assert job["state"] == "error"
    assert "'gone'" in job["error"]
