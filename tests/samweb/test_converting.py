import pytest

from tests.planner.conformance.sketch import Sketch

STORED = Sketch("start > check > end", check="CQ.Check CQ Completeness").xml
DRAFT = Sketch("start > step > end", step={"goal": "CQ.archiving:archived", "name": "File"}).xml


@pytest.fixture
def route(editor, quote):
    body = {"name": "Quote", "model": quote, "xml": STORED}
    return f"/api/v1/processes/{editor.post('/api/v1/processes/', body).json()['id']}/convert/"


def test_a_saved_revision_is_converted(editor, route):
    editor.put(route.removesuffix("convert/"), {"base_revision": 1, "xml": DRAFT})
    first = editor.get(f"{route}?engine=camunda7&revision=1").json()
    assert 'userTask id="check"' in first["xml"]
    assert first["obstacles"] == []
    assert 'id="step"' in editor.get(f"{route}?engine=camunda7").json()["xml"]


def test_a_draft_is_converted_and_not_stored(editor, route):
    (obstacle,) = editor.post(route, {"engine": "spiff", "xml": DRAFT}).json()["obstacles"]
    assert obstacle["element"] == "step"
    assert obstacle["message"].startswith("“File” is not composed yet")
    assert editor.get(route.removesuffix("convert/")).json()["revision"] == 1


def test_bad_requests_are_refused(editor, route):
    assert "engine" in editor.get(f"{route}?engine=other").json()
    assert editor.get(f"{route}?engine=spiff&revision=2").status_code == 404
    broken = editor.post(route, {"engine": "spiff", "xml": "<open>"})
    assert (broken.status_code, "not well-formed" in broken.json()["detail"]) == (400, True)
