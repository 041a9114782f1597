import json
import random
from contextlib import suppress

import pytest

from planner.errors import InputError
from planner.formats import WRITERS, Source, read_model
from planner.formats.model_file import from_document, to_document
from planner.limits import Limits
from planner.words import value_words
from tests.planner.formats.inputs import read_text, refusal, zipped
from tests.planner.formats.workflows.arrows import actions, arrows, pairs
from tests.planner.formats.workflows.samples import ARROWS, SAMPLES, frappe


def archive(**texts):
    return read_model(zipped({name: text.encode() for name, text in texts.items()}))


@pytest.mark.parametrize("as_written", [False, True])
@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_gives_the_same_machine(name, as_written):
    imported = read_text(SAMPLES[name], as_written=as_written)
    (variable,) = imported.model.variables.values()
    assert arrows(imported.model) == pairs(ARROWS)
    assert (len(variable.values), value_words(variable, variable.initial)) == (4, "Draft")
    assert not [warning for warning in imported.warnings if "line" in warning]
    decisions = [action for action in imported.model.actions if not action.deterministic]
    has_decision = not as_written or name in ("spryker", "mermaid")
    assert [(len(each.outcomes), each.repeatable) for each in decisions] == [
        (3, True)
    ] * has_decision


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", ["frappe", "symfony", "spryker"])
def test_export_keeps_everything(name, writer):
    model = read_text(SAMPLES[name]).model
    assert read_model(*WRITERS[writer](model)).model == model


@pytest.mark.parametrize(
    ("name", "action", "role", "note", "count"),
    [
        ("symfony", "approve", "Team lead", "subject.isSmall()", "3 transitions"),
        ("winzou", "approve", "", "After: tell (@mailer.send)", "2 transitions"),
        ("spryker", "Check if Approved", "", "To draft if IsVague", "2 transitions"),
        ("jira", "Submit", "clerks", "Only if UserInGroupCondition", "1 transition "),
        ("plantuml", "Submit", "", "Only if is complete; Runs lock", "1 transition "),
    ],
)
def test_code_is_a_note_and_one_warning(name, action, role, note, count):
    imported = read_text(SAMPLES[name], as_written=True)
    found = actions(imported.model)[action]
    assert (found.role, note in found.note) == (role, True)
    assert [each.startswith(count) for each in imported.warnings if "guards" in each] == [True]


@pytest.mark.parametrize(
    ("name", "old", "new", "line"),
    [
        ("frappe", '"next_state": "Approved"', '"next": "Approved"', 27),
        ("symfony", ", to: in_review}", "}", 10),
        ("winzou", ", to: approved}", "}", 8),
        ("spryker", "<target>rejected</target>", "", 14),
        ("jira", 'step="4"', 'split="4"', 18),
        ("mermaid", "Draft-->R", "Draft => R", 12),
        ("plantuml", "Rejected <-- R", "R[H] --> Rejected", 15),
    ],
)
def test_what_cannot_be_read_is_named_with_its_line(name, old, new, line):
    assert read_text(SAMPLES[name].replace(old, new)).warnings[0].startswith(f"input, line {line}:")


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_files_give_a_sound_model_or_a_clear_error(name):
    rng, text, stored = random.Random(name), SAMPLES[name], []
    for _ in range(150):
        start = rng.randrange(len(text))
        filler = rng.choice(["", "", "\n", "[*]", "{", "}", '"', ",", ":", " - ", "\x07", "null"])
        damaged = text[:start] + filler + text[start + rng.randrange(12) :]
        with suppress(InputError):
            model = read_text(damaged).model
            stored.append((model, to_document(model)))
    assert len(stored) > 10
    assert all(from_document(document) == model for model, document in stored)


def test_frappe_leaves_inactive_workflows_out():
    old = frappe(name="Old flow", is_active=0)
    imported = read_text(json.dumps({"data": [old, frappe()]}))
    assert list(imported.model.variables) == ["Claim.status"]
    assert imported.warnings == ("Inactive workflows were left out: 'Old flow'.",)
    assert "Inactive" in refusal(json.dumps(old)).cause


def test_machines_of_one_class_are_variables_of_one_object():
    payment = SAMPLES["winzou"].replace("path: status", "path: paymentState")
    model = archive(a=SAMPLES["symfony"], b=payment).model
    assert list(model.variables) == ["Claim.status", "Claim.paymentState"]
    assert actions(model)["submit (Payment state)"].label == "Submit (Payment state)"


def test_a_petri_net_has_a_variable_for_each_place():
    model = read_text("""framework:
  workflows:
    article:
      type: workflow
      places: [draft, legal, style, out]
      transitions:
        - {name: review, from: draft, to: [legal, style]}
        - {name: publish, from: [legal, style], to: out}
""").model
    assert list(model.initial.values()) == ["yes", "no", "no", "no"]
    publish = actions(model)["publish"]
    assert list(map(str, publish.pre.operands)) == ["article.legal:yes", "article.style:yes"]
    assert [fact.value for fact in publish.outcomes[0]] == ["yes", "no", "no"]


def test_a_workflow_with_one_token_has_one_variable():
    model = read_text(SAMPLES["symfony"].replace("state_machine", "workflow")).model
    assert list(model.variables) == ["Claim.status"]


def test_a_global_action_of_jira_leads_from_every_status():
    close = (
        '<action id="9" name="Drop"><results><unconditional-result step="4"/></results></action>'
    )
    text = SAMPLES["jira"].replace("<steps>", f"<global-actions>{close}</global-actions><steps>")
    assert arrows(read_text(text).model) == pairs(f"{ARROWS}, Draft>Rejected, Approved>Rejected")


def test_spryker_takes_in_a_subprocess_from_another_file():
    main = SAMPLES["spryker"].replace(
        "</process>",
        "<subprocesses><process>Pay</process></subprocesses></process>"
        '<process name="Pay" file="x"/>',
    )
    part = """<statemachine><process name="Pay"><states><state name="paid"/></states><transitions>
      <transition><source>approved</source><target>paid</target></transition>
    </transitions></process></statemachine>"""
    model = archive(main=main, part=part).model
    assert (len(model.objects), arrows(model)) == (1, pairs(f"{ARROWS}, Approved>Paid"))
    assert "lacks its part 'Pay'" in read_text(main).warnings[0]


def test_composite_states_are_flattened():
    model = read_text("""stateDiagram
    [*] --> Open
    state Open {
        [*] --> New
        New --> Ready
        Ready --> [*]
    }
    Open --> Done
    Open --> Dropped : drop
    """).model
    assert arrows(model) == pairs("New>Ready, Ready>Done, New>Dropped, Ready>Dropped")
    assert list(model.initial.values()) == ["New"]


@pytest.mark.parametrize(
    "body",
    [
        "state f <<fork>>\nstate j <<join>>\nA --> f\nf --> B\nf --> C\nB --> j\nC --> j\nj --> D",
        "A --> S\nstate S {\n[*] --> B\n--\n[*] --> C\n}\nS --> D",
    ],
)
def test_concurrent_states_are_a_petri_net(body):
    model = read_text(f"stateDiagram\n[*] --> A\n{body}", name="N").model
    assert [(sorted(each.reads), sorted(each.writes)) for each in model.actions] == [
        (["N.A"], ["N.A", "N.B", "N.C"]),
        (["N.B", "N.C"], ["N.B", "N.C", "N.D"]),
    ]


def test_a_choice_that_may_end_the_run_keeps_that_outcome():
    imported = read_text("stateDiagram\nstate c <<choice>>\n[*]-->A\nA-->c\nc-->B\nc-->[*]")
    assert arrows(imported.model) == pairs("A>B, A>Ended")
    assert "line 6" in imported.warnings[0]


def test_markdown_with_several_diagrams():
    blocks = (f"# {name}\n```mermaid\nstateDiagram\n[*]-->A\nA-->B\n```\nText\n" for name in "XY")
    imported = read_text("".join(blocks))
    assert (list(imported.model.variables), imported.warnings) == (["X.status", "Y.status"], ())


def test_a_sequence_diagram_is_refused():
    assert "no state diagram" in refusal("@startuml\nAnn -> Bob : Hello\n@enduml").cause


def test_an_archive_of_mixed_formats():
    imported = archive(
        a=SAMPLES["winzou"],
        again=SAMPLES["winzou"],
        b=SAMPLES["jira"],
        broken=SAMPLES["spryker"][:-20],
        LICENSE="Some text",
        costs="Status,Count\nOpen,3\nDone,4",
    )
    assert list(imported.model.variables) == ["Claim.status", "Issue.status"]
    broken, ignored, twice, _ = imported.warnings
    assert "models.zip/broken, line 16: the XML is broken" in broken
    assert ignored.endswith("ignored: 'costs', 'LICENSE'.")
    assert twice.endswith("read once: 'Claim flow'.")


def test_different_workflows_for_one_status_stay_apart():
    other = frappe([("New", "Pay", "Paid")], name="Quick flow")
    imported = read_text(json.dumps([frappe(), other]))
    assert list(imported.model.variables) == ["Claim.Claim_flow", "Claim.Quick_flow"]
    assert "same status" in imported.warnings[0]


def test_a_whole_model_in_an_archive_wins_and_says_so():
    (file,) = WRITERS["json"](read_text(SAMPLES["table"]).model)
    imported = archive(model=file.data.decode(), flow=SAMPLES["jira"][:-20])
    assert imported.warnings == ("The archive holds 2 models; model was used.",)


BOMB = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(12))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (BOMB + SAMPLES["symfony"], "aliases repeat more"),
        ("a: &a [*a]\n" + SAMPLES["symfony"], "names nothing complete"),
        (SAMPLES["symfony"] + "a: " + "[" * 100_000, "nesting"),
        (SAMPLES["symfony"] + "framework: 1", "given twice"),
        (SAMPLES["jira"].replace('.dtd"', '.dtd" [<!ENTITY a SYSTEM "a.txt">]'), "entities"),
        (SAMPLES["jira"].replace("clerks", "&clerks;"), "not defined"),
        (SAMPLES["jira"].replace("clerks", "<a>" * 220 + "</a>" * 220), "nesting"),
        ("stateDiagram\nA-->B\nnote left of A\nB-->C", "never closed"),
        ("stateDiagram\n" + "".join(f"state S{n} {{\n" for n in range(300)), "nesting"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_refusals(text, cause):
    assert cause in refusal(text).cause


def test_yaml_builds_no_objects():
    text = SAMPLES["symfony"] + "extra: !!python/object/apply:sys.exit [1]"
    assert arrows(read_text(text).model) == pairs(ARROWS)


@pytest.mark.parametrize("name", SAMPLES)
def test_the_limit_on_actions_holds(name):
    assert "limit of 1" in refusal(SAMPLES[name], limits=Limits(actions=1)).cause


@pytest.mark.parametrize("name", SAMPLES)
def test_utf16_with_windows_line_ends(name):
    data = SAMPLES[name].replace("\n", "\r\n").encode("utf-16")
    assert read_model(Source("input", data)) == read_text(SAMPLES[name])


def test_xml_in_the_encoding_that_it_declares():
    text = SAMPLES["jira"].replace("UTF-8", "windows-1251").replace("Draft", "Черновик")
    model = read_model(Source("input", text.encode("cp1251"))).model
    assert model.initial == {"Issue.status": "Черновик"}
