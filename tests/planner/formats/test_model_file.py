import codecs
import json

import pytest

from planner.errors import InputError
from planner.formats import Source, read_model
from planner.formats.model_file import from_document, to_document
from planner.formula import FALSE, TRUE, And, Fact, Not, Or
from tests.planner.formats.inputs import load, model_file, read_text, refusal, sample

QUOTE = sample("customer-quote.json").data.decode()
XA, XB, YA, YB = (Fact(f"O.{name}", value) for name in "xy" for value in "ab")


def only_action(**parts):
    return read_text(model_file(**parts)).model.actions[0]


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("", TRUE),
        ("FALSE", FALSE),
        ("NOT x:a AND y:a OR y:b", Or((And((Not(XA), YA)), YB))),
        ("not (x:a or O.y:a)", Not(Or((XA, YA)))),
        ("o.X : A", XA),
    ],
)
def test_precondition(text, formula):
    assert only_action(pre=text).pre == formula


def test_outcomes_keep_their_order_and_equal_ones_count_once():
    action = only_action(effect="x:b AND y:b OR NOTHING OR (y:b AND x:b) OR x:a")
    assert action.outcomes == ((XB, YB), (), (XA,))


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"sam-model/1"', '"sam-model/2"', 2, "sam-model/1"),
        ('"name": "CQ",', '"name": "CQ"', 7, "JSON is broken"),
        ('"name": "CQ",', '"name": "C Q",', 6, "only letters"),
        ('"name": "CQ",', '"name": 7,', 6, "must be text"),
        ('"label"', '"name"', 7, "'name' is given twice"),
        ("Customer Quote", r"a\ud800", 7, "U+D800"),
        ("Submit CQ", r"Submit\u0000", 22, "U+0000"),
        ('"name": "consistency"', '"name": "archiving"', 11, "defined twice"),
        ('"notGranted"]', '"granted"]', 12, "defined twice"),
        ('["notAccepted", "accepted"]', "[]", 14, "no values"),
        ('"initial": "notSubmitted"', '"initial": "notSubmited"', 13, "nearest is 'notSubmitted'"),
        (', "initial": "notSubmitted"', "", 13, "'initial' is missing"),
        ("Archive CQ", "Submit CQ", 25, "defined twice"),
        ('"Archive CQ", "pre"', '"Archive CQ", "precondition"', 25, "nearest is 'pre'"),
        ("AND submission:", "AND submision:", 23, "nearest is 'submission'"),
        ("AND submission:", "AND PO.submission:", 23, "no object 'PO'"),
        ("AND submission:", "submission:", 23, "AND or OR is missing"),
        ("approval:granted)", "approval:granted", 22, "never closed"),
        ("granted OR approval:notG", "granted AND approval:notG", 21, "two values"),
        ('"archiving:archived"', '"NOT archiving:archived"', 25, "cannot use NOT"),
        ('"archiving:archived"', '""', 25, "NOTHING"),
    ],
)
def test_error_names_its_line_and_cause(old, new, line, cause):
    error = refusal(QUOTE.replace(old, new))
    assert (error.file, error.line) == ("input", line)
    assert cause in error.cause


def test_unknown_key_is_a_warning():
    imported = read_text(QUOTE.replace('"label"', '"description"'))
    assert imported.warnings == ("Unknown keys were ignored: 'description'.",)


def test_key_that_was_ignored_once_can_still_be_a_misspelling():
    document = json.loads(model_file())
    actions = document["objects"][0]["actions"]
    actions[0]["precondition"] = "A remark"
    actions.append({"name": "Other", "precondition": "x:b", "effect": "y:b"})
    assert "nearest is 'pre'" in refusal(json.dumps(document)).cause


@pytest.mark.parametrize(("given", "name"), [(" Quote ", "Quote"), (" ", "offers")])
def test_model_name_has_no_blanks_around_it(given, name):
    assert read_text(QUOTE.replace("Customer quote", given), "offers .json").model.name == name


@pytest.mark.parametrize("name", ["customer-quote.json", "tangled/model.json"])
def test_document_is_lossless(name):
    model = load(name).model
    assert from_document(json.loads(json.dumps(to_document(model)))) == model


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_give_the_same_model(encoding):
    text = QUOTE.replace("Customer Quote", "Geprüft €")
    imported = read_model(Source("quote", text.replace("\n", "\r\n").encode(encoding)))
    assert imported.model == read_text(text).model
    assert bool(imported.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    "data",
    [
        QUOTE.replace("Customer Quote", "Предложение").encode("cp1251"),
        codecs.BOM_UTF8 + QUOTE.replace("Customer Quote", "ü").encode("cp1252"),
    ],
)
def test_text_that_a_guess_would_garble_is_refused(data):
    error = refusal(Source("quote", data))
    assert error.line == 7
    assert "UTF-8" in error.cause


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"hello", "not a model"),
        (b"\xd0\xcf\x11\xe0", ".xlsx"),
        (b"[]", "format"),
    ],
)
def test_other_files_are_refused(data, cause):
    assert cause in refusal(Source("file", data)).cause


def test_problem_file_needs_a_domain():
    problem = sample("customer-quote-problem.pddl")
    assert refusal(QUOTE, problem).file == problem.name


def test_path_that_cannot_be_read(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        Source.from_path(tmp_path / "missing.json")
    with pytest.raises(InputError, match="cannot be read"):
        Source.from_path(tmp_path)


def test_progress_may_cancel():
    def cancel(stage):
        raise InterruptedError(stage)

    with pytest.raises(InterruptedError, match="Reading the file"):
        read_text(QUOTE, watch=cancel)


def with_action_keys(**keys):
    document = json.loads(model_file())
    document["objects"][0]["actions"][0].update(keys)
    return json.dumps(document, indent=1)


@pytest.mark.parametrize(
    "keys",
    [{"notes": "a"}, {"roles": ["a"]}, {"role": ["a"]}, {"repeatable": "yes"}, {"exception": True}],
)
def test_keys_that_once_were_ignored_still_load_with_a_warning(keys):
    imported = read_text(with_action_keys(**keys))
    assert imported.model == read_text(model_file()).model
    assert f"'{next(iter(keys))}' (" in imported.warnings[0]


def test_a_note_may_have_several_lines():
    assert read_text(with_action_keys(note="a\nb")).model.actions[0].note == "a b"


def test_all_faults_are_reported_with_their_lines():
    text = with_action_keys(pre="x:c AND z:a", effect="")
    lines = [line for line, each in enumerate(text.split("\n"), 1) if '"pre"' in each]
    assert [each.line - lines[0] for each in refusal(text).each] == [0, 0, 1]
