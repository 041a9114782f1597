import pytest

from tests.planner.conformance.sketch import Sketch

SUBMIT_TOO_EARLY = Sketch("start > submit > end", submit="CQ.Submit CQ").xml
CHECKED = Sketch("start > check > step > end", check="CQ.Check CQ Completeness").xml


@pytest.fixture
def process(editor, quote):
    body = {"name": "Quote", "model": quote, "xml": CHECKED}
    return f"/api/v1/processes/{editor.post('/api/v1/processes/', body).json()['id']}/"


def test_the_stored_revision_is_checked(editor, process):
    report = editor.get(f"{process}check/").json()
    lists = ("problems", "unjudged", "accepted", "stale", "conditions", "red_tasks")
    assert report == {"complete": True} | {key: [] for key in lists}
    editor.put(process, {"base_revision": 1, "xml": SUBMIT_TOO_EARLY})
    assert [each["element"] for each in editor.get(f"{process}check/").json()["problems"]] == [
        "submit"
    ]
    assert editor.get(f"{process}check/?revision=1").json() == report
    statuses = [editor.get(f"{process}check/?revision={n}").status_code for n in (3, 0, "x")]
    assert statuses == [404, 400, 400]


def test_a_draft_is_checked_and_not_stored(editor, process):
    (problem,) = editor.post(f"{process}check/", {"xml": SUBMIT_TOO_EARLY}).json()["problems"]
    assert problem["kind"] == "precondition"
    assert problem["repair"]["flow"] == "start-submit"
    assert editor.get(process).json()["revision"] == 1


def test_statuses_list_each_possibility(editor, process):
    answer = editor.post(f"{process}statuses/", {"xml": CHECKED, "element": "step"}).json()
    values = ["CQ.completeness:notComplete", "CQ.completeness:complete"]
    assert answer == {
        "statuses": [{"variable": "CQ.completeness", "values": values}],
        "complete": True,
    }


@pytest.mark.parametrize(
    ("route", "body", "cause"),
    [
        ("check", {"xml": "<open>"}, "not well-formed"),
        ("statuses", {"xml": CHECKED, "element": "gone"}, "'gone'"),
    ],
)
def test_bad_input_names_its_cause(editor, process, route, body, cause):
    response = editor.post(f"{process}{route}/", body)
    assert response.status_code == 400
    assert cause in response.json()["detail"]


def test_an_outsider_sees_nothing(admin, process):
    assert admin.get(f"{process}check/").status_code == 404
    assert admin.post(f"{process}check/", {"xml": CHECKED}).status_code == 404
    assert admin.post(f"{process}statuses/", {"xml": CHECKED, "element": "step"}).status_code == 404


def test_a_huge_id_is_not_found(editor):
    assert editor.get(f"/api/v1/processes/{10**30}/check/").status_code == 404
