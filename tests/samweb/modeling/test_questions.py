import pytest

from samweb.planning.models import Job
from tests.samweb.inputs import model_file
from tests.samweb.modeling.steps import CARELESS, REFUSED_YET_SUBMITTED, ask, publish


def test_an_occurrence_has_a_path_or_a_conflict(editor, quote):
    statuses = ["cq.submission:submitted", "NOT CQ.approval:notNecessary"]
    possible = ask(editor, "occurrences", model=quote, statuses=statuses)
    assert possible["possible"] is True
    assert [(step["action"], step["outcome"]) for step in possible["path"][-3:]] == [
        ("Check CQ Approval Status", 0),
        ("Decide CQ Approval", 0),
        ("Submit CQ", 0),
    ]
    statuses = [*REFUSED_YET_SUBMITTED, "CQ.archiving:archived"]
    never = ask(editor, "occurrences", model=quote, statuses=statuses)
    assert never["possible"] is False
    assert [each["fact"] for each in never["conflict"]] == REFUSED_YET_SUBMITTED


def test_findings_name_only_the_objects_that_have_some(admin, editor, quote):
    assert ask(editor, "findings", model=quote)["objects"] == []
    stuck = publish(
        admin, model_file("M", ["v"], [{"name": "Go", "pre": "v:yes", "effect": "v:no"}])
    )
    for question in ({}, {"object": "x"}):
        (found,) = ask(editor, "findings", model=stuck, **question)["objects"]
        assert found["unreached"] == [{"fact": "X.v:yes", "words": "V is Yes"}]
        assert found["dead_actions"] == [{"name": "Go", "label": "Go"}]


@pytest.mark.parametrize(
    ("kind", "question", "cause"),
    [
        ("occurrences", {"statuses": []}, "the question is empty"),
        ("occurrences", {"statuses": ["CQ.approval:grantd"]}, "nearest is 'granted'"),
        ("occurrences", {"statuses": ["NOT " * 300 + "CQ.approval:granted"]}, "200"),
        ("findings", {"object": "PO"}, "has no object 'PO'"),
        ("impacts", {}, "no earlier version"),
        ("impacts", {"draft": 1}, "Give draft, or model"),
    ],
)
def test_a_bad_question_is_refused_at_once(editor, quote, kind, question, cause):
    response = editor.post(f"/api/v1/{kind}/", {"model": quote, **question})
    assert (response.status_code, cause in response.text) == (400, True), response.text
    assert not Job.objects.exists()


def test_a_rule_is_judged_in_every_version(admin, editor, quote):
    rule = {"must": "unreachable", "statuses": REFUSED_YET_SUBMITTED}
    saved = editor.post(f"/api/v1/models/{quote}/rules/", rule).json()
    assert saved["words"].startswith("Approval of Customer Quote is Not granted and Submission")
    versions = [
        quote,
        publish(admin, CARELESS),
        publish(admin, CARELESS.replace(b"notGranted", b"no")),
    ]
    judged = [ask(admin, "rule-checks", model=each)["rules"][0]["standing"] for each in versions]
    assert judged == ["holds", "broken", "obsolete"]
    assert admin.get(f"/api/v1/models/{versions[-1]}/rules/").json() == [saved]


def test_a_question_has_one_rule_which_its_author_or_an_admin_deletes(admin, editor, quote):
    rules = f"/api/v1/models/{quote}/rules/"
    rule = {"must": "reachable", "statuses": ["CQ.approval:granted"]}
    admins = admin.post(rules, rule).json()["id"]
    twin = {"must": "unreachable", "statuses": ["cq.approval:GRANTED"]}
    assert "already says" in editor.post(rules, twin).json()["detail"]
    assert editor.delete(f"{rules}{admins}/").status_code == 403
    assert admin.delete(f"{rules}{admins}/").status_code == 204
    for client in (editor, admin):
        assert client.delete(f"{rules}{editor.post(rules, rule).json()['id']}/").status_code == 204


@pytest.mark.parametrize("unknown", [999, 10**30])
def test_an_unknown_id_answers_404(admin, quote, unknown):
    responses = [
        admin.post("/api/v1/impacts/", {"draft": unknown}),
        admin.post("/api/v1/impacts/", {"model": quote, "process": unknown}),
        admin.delete(f"/api/v1/models/{unknown}/rules/1/"),
        admin.get(f"/models/import/{unknown}/"),
        admin.get(f"/models/{unknown}/"),
    ]
    assert {each.status_code for each in responses} == {404}
