"""However a file is damaged, reading it gives a sound model or an `InputError`."""

import io
import re
import zipfile
from functools import partial
from random import Random

import pytest

from planner.errors import InputError
from planner.formats import WRITERS, Source, read_model
from planner.formats.model_file import from_document, to_document
from tests.planner.formats.inputs import DATA, load, model_file, pddl, sample, tarred, zipped
from tests.planner.formats.workflows.samples import SAMPLES
from tests.planner.mutations import mutated, seeds

QUOTE = load("customer-quote.json").model
LIFTED = pddl(
    """(:types town - place) (:constants home - town)
    (:predicates (at ?p - place) (road ?a ?b - (either town place)) (lost))
    (:action go :parameters (?a ?b - place)
      :precondition (and (at ?a) (road ?a ?b) (not (= ?a ?b))
        (forall (?c) (imply (at ?c) (exists (?d - town) (or (road ?c ?d) (lost))))))
      :effect (and (not (at ?a)) (increase (total-cost) 1)
        (labeled-oneof l (outcome x (at ?b)) (outcome y (oneof (lost) ())))))""",
    "(at home) (road home a) (road a home) (= (total-cost) 0)",
    "(at a)",
    "a - town",
)
TEXTS = {
    "json": sample("customer-quote.json").data,
    "csv": WRITERS["csv"](QUOTE)[0].data,
    "pddl": b"".join(file.data for file in WRITERS["pddl"](QUOTE)),
    "lifted": LIFTED.encode(),
}
FORMULA = b"x:a AND NOT (y:b OR O.x : b) OR TRUE AND (NOT NOT y:a)"
TEXTS |= {name: text.encode() for name, text in SAMPLES.items()}
TEXTS |= {path.stem: path.read_bytes() for path in sorted(DATA.glob("tables/*.csv"))}
WORKBOOKS = {path.stem: path.read_bytes() for path in sorted(DATA.glob("tables/*.xlsx"))}
WORKBOOKS["export"] = WRITERS["xlsx"](QUOTE)[0].data


def mutated_workbook(seed, data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    name = Random(seed).choice([name for name in files if re.search("sheet|book|Str|style", name)])
    return zipped({**files, name: mutated(seed, files[name])}).data


def assert_model_or_error(data):
    """A model must be one that can be stored, and a message one that can be shown."""
    try:
        imported = read_model(Source("input", data))
    except InputError as error:
        message = str(error)
    else:
        assert from_document(to_document(imported.model)) == imported.model
        message = " ".join(["input", *imported.warnings, *(p.text for p in imported.proposals)])
    assert message.encode().startswith(b"input")


@pytest.mark.parametrize("kind", TEXTS)
def test_mutated_text(kind):
    for seed in seeds(100):
        assert_model_or_error(mutated(seed, TEXTS[kind]))


@pytest.mark.parametrize("key", ["pre", "effect"])
def test_mutated_formula(key):
    formula = FORMULA if key == "pre" else b"x:a AND y:b OR (O.x:b) OR NOTHING"
    for seed in seeds(200):
        text = mutated(seed, formula).decode("latin-1")
        assert_model_or_error(model_file(**{key: text}).encode())


@pytest.mark.parametrize("pack", [zipped, tarred, partial(tarred, mode="w")])
def test_mutated_archive(pack):
    data = pack({"model.pddl": TEXTS["lifted"], "README": b"Text"}).data
    for seed in seeds(50):
        assert_model_or_error(mutated(seed, data))


def test_archive_of_mutated_workflows():
    for seed in seeds(20):
        names = Random(seed).sample(sorted(SAMPLES), 3)
        assert_model_or_error(zipped({name: mutated(seed, TEXTS[name]) for name in names}).data)


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_mutated_workbook(kind):
    for seed in seeds(10):
        assert_model_or_error(mutated_workbook(seed, WORKBOOKS[kind]))


def test_a_very_long_status_keeps_its_label():
    assert_model_or_error(f"From,Action,To\nDraft,Submit,{'in review ' * 30}(!)".encode())
