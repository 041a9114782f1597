"""Renames, and moving processes between the versions of a model."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from samweb.processes.models import Process, Status
from tests.samweb.inputs import QUOTE, upload
from tests.samweb.modeling.steps import CARELESS, ask, composed, publish
from tests.samweb.modeling.test_impacts import ARCHIVING, SUBMITTING, create

RENAMES = {"CQ/Submit CQ": "Send CQ", "CQ.submission:submitted": "sent"}


def changed(*replacements):
    data = QUOTE.read_bytes()
    for was, now in replacements:
        assert was.encode() in data
        data = data.replace(was.encode(), now.encode())
    return data


SENDING = ("Submit CQ", "Send CQ"), (":submitted", ":sent"), ('"submitted"', '"sent"')
SWAP = (
    "completeness:complete OR completeness:notComplete",
    "completeness:notComplete OR completeness:complete",
)


@pytest.fixture
def second(admin, quote):
    return publish(admin, changed(*SENDING, SWAP), renames=json.dumps(RENAMES))


class Remote:
    def __init__(self, client, model, goal=SUBMITTING):
        self.client, self.id = client, create(client, model, composed(goal))
        self.path = f"/api/v1/processes/{self.id}/"

    def get(self, below=""):
        return self.client.get(self.path + below).json()

    def move(self, model):
        return self.client.patch(self.path, {"model": model}).json()

    def put(self, base, xml, **more):
        return self.client.put(self.path, {"base_revision": base, "xml": xml, **more}).json()

    @property
    def failures(self):
        report = self.get("check/")
        assert report["problems"] == []
        return sorted(each for task in report["red_tasks"] for each in task["failures"])


def test_a_move_keeps_the_meaning_shows_in_the_history_and_can_be_taken_back(editor, quote, second):
    process = Remote(editor, quote)
    before, failures = process.get(), process.failures
    moved = process.move(second)
    assert (moved["revision"], process.failures) == (2, failures)
    assert 'name="Send CQ"' in moved["xml"]
    assert process.get("check/?revision=1")["problems"] == []
    move = process.get("history/")["results"][0]["last"]["move"]
    assert (move["source"], move["from_version"], move["to_version"]) == (quote, 1, 2)
    assert process.get("moves/") == [move]
    assert process.move(quote)["xml"] == before["xml"]
    process.move(second)
    restored = editor.post(f"{process.path}revisions/1/restore/").json()
    assert (restored["model"], restored["xml"]) == (quote, before["xml"])
    assert len(process.get("history/")["results"]) == 5


def test_renames_outlive_the_versions_between(admin, editor, quote, second):
    process = Remote(editor, quote)
    failures = process.failures
    data = changed(*SENDING, ("Send CQ", "Mail CQ"))
    third = publish(admin, data, renames=json.dumps({"CQ/Send CQ": "Mail CQ"}))
    admin.delete(f"/api/v1/models/{second}/")
    moved = process.move(third)
    assert ('sam:action="Mail CQ"' in moved["xml"], process.failures) == (True, failures)
    assert admin.delete(f"/api/v1/models/{quote}/").status_code == 204
    process.put(2, moved["xml"].replace('name="Start"', 'name="Go"'))
    restored = editor.post(f"{process.path}revisions/1/restore/").json()
    assert (restored["model"], restored["xml"]) == (third, moved["xml"])


def test_taking_back_after_an_edit_brings_back_what_was_lost(admin, editor, quote):
    process = Remote(editor, quote)
    before = process.get()["xml"]
    moved = process.move(publish(admin, changed((" OR completeness:notComplete", ""))))
    (loss,) = process.get("moves/")[0]["losses"]
    assert "no longer has the outcome “Completeness is Not complete”" in loss["message"]
    process.put(2, moved["xml"].replace('name="Start"', 'name="Go"'))
    back = process.move(quote)
    assert 'name="Go"' in back["xml"]
    assert (
        back["xml"].count("sam:fails")
        == before.count("sam:fails")
        > moved["xml"].count("sam:fails")
    )
    assert process.get("moves/")[0]["losses"] == []


def test_edits_that_were_begun_before_a_move_make_it_too(editor, quote, second):
    process = Remote(editor, quote)
    old = process.get()["xml"]
    process.move(second)
    first = old.replace('isExecutable="true"', f'isExecutable="true" sam:start="{SUBMITTING}"')
    saved = process.put(1, first)
    assert 'sam:start="CQ.submission:sent"' in saved["xml"]
    later = first.replace("sam:start=", f'sam:filled="{SUBMITTING}" sam:start=')
    saved = process.put(saved["revision"], later, base_xml=first, model=quote)
    assert 'sam:filled="CQ.submission:sent"' in saved["xml"]
    assert ":submitted" not in saved["xml"]


def test_rules_follow_renames_in_every_version(admin, editor, quote):
    def rules(version):
        assert {r["standing"] for r in ask(editor, "rule-checks", model=version)["rules"]} == {
            "holds"
        }
        return [each["statuses"] for each in editor.get(f"/api/v1/models/{version}/rules/").json()]

    def save(*statuses):
        editor.post(f"/api/v1/models/{quote}/rules/", {"must": "reachable", "statuses": statuses})

    save(SUBMITTING)
    second = publish(admin, changed(*SENDING), renames=json.dumps(RENAMES))
    save(SUBMITTING, ARCHIVING)
    assert rules(second) == [["CQ.submission:sent"], ["CQ.submission:sent", ARCHIVING]]
    assert rules(quote) == [[SUBMITTING], [SUBMITTING, ARCHIVING]]
    found = ask(editor, "impacts", model=second)
    assert ({each["change"] for each in found["differences"]}, found["rules"]) == ({"renamed"}, [])
    admin.delete(f"/api/v1/models/{second}/")
    assert rules(quote) == [[SUBMITTING], [SUBMITTING, ARCHIVING]]


@pytest.mark.parametrize("renames", ['{"CQ/Nothing": "Send CQ"}', '{"CQ": []}', "[1]", "{"])
def test_wrong_renames_publish_nothing(admin, quote, renames):
    body = {"file": upload(changed(*SENDING)), "renames": renames}
    assert admin.post("/api/v1/models/", body, format="multipart").status_code == 400
    assert admin.get("/api/v1/models/").json()["count"] == 1


def test_an_import_is_asked_about_what_it_no_longer_has(admin, quote):
    Remote(admin, quote)
    draft = ask(admin, "imports", "multipart", file=upload(changed(*SENDING)))["id"]
    found = ask(admin, "impacts", draft=draft)
    assert {each["item"]: each["suggested"] for each in found["renames"]} == RENAMES
    assert len(found["processes"]) == 1
    assert admin.patch(f"/api/v1/imports/{draft}/", {"renames": RENAMES}).status_code == 200
    found = ask(admin, "impacts", draft=draft)
    assert {each["item"]: each["name"] for each in found["renames"]} == RENAMES
    assert (found["processes"], found["moves"][0]["losses"]) == ([], [])


def test_the_command_suggests_renames_and_takes_them(editor, quote, tmp_path):
    def run(*arguments):
        call_command("import_model", tmp_path / "new.json", *arguments, stdout=(out := StringIO()))
        return out.getvalue()

    process = Remote(editor, quote)
    (tmp_path / "new.json").write_bytes(changed(*SENDING))
    assert "--rename 'CQ/Submit CQ=Send CQ'" in run("--dry-run")
    with pytest.raises(CommandError, match="cannot be renamed"):
        run("--rename", "CQ=Offer")
    told = run(*(f"--rename={item}={name}" for item, name in RENAMES.items()))
    assert "Processes that break: 0" in told
    assert "Submit CQ" not in process.move(int(told.splitlines()[-1]))["xml"]


def test_owners_are_told_once_and_move_the_unaffected_at_once(admin, editor, quote):
    broken, fine, approved = (Remote(editor, quote, g) for g in (SUBMITTING, ARCHIVING, ARCHIVING))
    Process.objects.filter(pk=approved.id).update(status=Status.APPROVED)
    foreign = Remote(admin, quote, ARCHIVING)
    publish(admin, QUOTE.read_bytes())
    newest = publish(admin, CARELESS)
    (item,) = editor.get("/api/v1/inbox/").json()["results"]
    assert (item["reason"], item["model"]) == ("new_version", newest)

    done = ask(
        editor, "moves", model=newest, processes=[broken.id, fine.id, approved.id, foreign.id]
    )
    assert (done["moved"], done["left"]) == ([fine.id], [broken.id, approved.id])
    assert [each.get()["model"] for each in (broken, fine, foreign)] == [quote, newest, quote]
    broken.move(newest)
    approved.move(newest)
    assert editor.get("/api/v1/inbox/").json()["results"] == []


def test_a_rescue_is_pointed_out_before_and_after_the_move(admin, editor, quote):
    process = Remote(editor, quote)
    model = json.loads(QUOTE.read_text())
    remedy = {"pre": "completeness:notComplete", "effect": "completeness:complete"}
    model["objects"][0]["actions"].append({"name": "Complete CQ", **remedy})
    second = publish(admin, json.dumps(model).encode())
    assert ask(editor, "rescues", process=process.id)["rescues"] == []
    (rescue,) = ask(editor, "impacts", model=second, process=process.id)["rescues"]
    assert rescue["message"].endswith("need not fail if Completeness is Not complete.")
    process.move(second)
    assert ask(editor, "rescues", process=process.id)["rescues"] == [rescue]
