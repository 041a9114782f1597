from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.modeling.impact import impact
from samweb.processes.models import Process
from tests.samweb.inputs import model_file
from tests.samweb.modeling.steps import (
    CARELESS,
    REFUSED_YET_SUBMITTED,
    ask,
    composed,
    publish,
    read,
)

SUBMITTING, ARCHIVING = "CQ.submission:submitted", "CQ.archiving:archived"


def create(client, model, xml, name="Quoting"):
    body = {"name": name, "model": model, "xml": xml}
    return client.post("/api/v1/processes/", body).json()["id"]


@pytest.fixture
def rules(editor, quote):
    for must, statuses in [("unreachable", REFUSED_YET_SUBMITTED), ("reachable", [ARCHIVING])]:
        editor.post(f"/api/v1/models/{quote}/rules/", {"must": must, "statuses": statuses})


def test_a_draft_shows_what_it_breaks_but_not_in_others_processes(admin, editor, quote, rules):
    own = create(admin, quote, composed(SUBMITTING))
    create(admin, quote, composed(ARCHIVING), "Unharmed")
    create(editor, quote, composed(SUBMITTING), "Secret")
    found = ask(admin, "impacts", draft=read(admin, CARELESS)["id"])

    assert [each["subject"] for each in found["differences"]] == ["Precondition of “Submit CQ”"]
    (rule,) = found["rules"]
    assert (rule["before"], rule["standing"]) == ("holds", "broken")
    assert rule["path"][-1]["action"] == "Submit CQ"
    (process,) = found["processes"]
    assert (process["id"], process["name"], found["hidden_processes"]) == (own, "Quoting", 1)
    assert "Submit CQ" in process["problems"][0]["message"]


def test_other_users_do_not_even_learn_of_hidden_processes(admin, editor, quote):
    create(admin, quote, composed(SUBMITTING))
    own = create(editor, quote, composed(SUBMITTING))
    found = ask(editor, "impacts", model=publish(admin, CARELESS))
    assert ([each["id"] for each in found["processes"]], found["hidden_processes"]) == ([own], 0)
    Process.objects.update(owner=admin.user)
    assert editor.get(f"/api/v1/impacts/{found['id']}/").json()["processes"] == []


def test_an_old_problem_is_not_blamed_on_new_labels(admin):
    create(admin, publish(admin, CARELESS), composed(SUBMITTING))
    draft = read(admin, CARELESS)["id"]
    labels = {"CQ.approval": "Sign-off", "CQ/Submit CQ": "Send", "CQ": "Offer"}
    admin.patch(f"/api/v1/imports/{draft}/", {"labels": labels})
    found = ask(admin, "impacts", draft=draft)
    assert (found["difference_count"], found["processes"]) == (3, [])


def test_one_process_is_held_against_another_version_and_stays_on_its_own(admin, editor, quote):
    process = create(editor, quote, composed(SUBMITTING))
    question = {"model": publish(admin, CARELESS), "process": process}
    assert ask(editor, "impacts", **question)["processes"][0]["version"] == 1
    assert Process.objects.get().model_id == quote
    assert admin.post("/api/v1/impacts/", question).status_code == 404
    stranger = publish(admin, model_file("Other", ["v"], []))
    assert editor.post("/api/v1/impacts/", question | {"model": stranger}).status_code == 400


def test_a_process_that_is_deleted_meanwhile_is_left_out(admin, quote):
    gone, kept = (create(admin, quote, composed(SUBMITTING)) for _ in range(2))

    def watch(phase):
        if phase == "Process 1 of 2":
            admin.delete(f"/api/v1/processes/{gone}/")

    old, new = (ModelVersion.objects.get(pk=each) for each in (quote, publish(admin, CARELESS)))
    found = impact(old, load_model(new), Process.objects.all(), watch)
    assert [each["id"] for each in found["processes"]] == [kept]


def test_the_command_tells_the_impact_and_publishes(editor, quote, rules, tmp_path):
    def run(*arguments):
        call_command("import_model", tmp_path / "new.json", *arguments, stdout=(out := StringIO()))
        return out.getvalue()

    with pytest.raises(CommandError, match="there is no such file"):
        run()
    create(editor, quote, composed(SUBMITTING))
    (tmp_path / "new.json").write_bytes(CARELESS)
    told = run("--dry-run")
    for line in ("Differences from version 1: 1", "holds → broken", "Processes that break: 1"):
        assert line in told
    assert ModelVersion.objects.count() == 1
    assert ModelVersion.objects.get(pk=run().splitlines()[-1]).version == 2
    assert ModelVersion.objects.get(pk=run("--name", "Other").splitlines()[-1]).name == "Other"
