import io
import random
import re
import zipfile

import pytest

from planner.errors import InputError
from planner.formats import WRITERS, Source, read_model
from planner.formats.model_file import from_document, to_document
from tests.planner.formats.inputs import load, pddl, sample, tarred, zipped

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
ODD = [*(bytes([byte]) for byte in b'()[]{}",;:.-?\n\0\xff'), b"()", b"null", b"1e999", b"\\ud800"]


def mutated(rng, data):
    parts = re.findall(rb'"[^"]*"|[\w?-]+|\s+|.', data, re.DOTALL)
    for _ in range(rng.randint(1, 2)):
        at = rng.randrange(len(parts))
        new = rng.choice([[], [rng.choice(parts)], [rng.choice(ODD)]])
        parts[at : at + rng.choice([0, 1, 1, 3])] = new
    return b"".join(parts)


def mutated_workbook(rng, data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    name = rng.choice([name for name in files if "sheet" in name or "workbook" in name])
    return zipped({**files, name: mutated(rng, files[name])}).data


def assert_model_or_error(data):
    """A model must be one that can be stored."""
    try:
        model = read_model(Source("input", data)).model
    except InputError as error:
        message = str(error)
    else:
        assert from_document(to_document(model)) == model
        return
    assert message.startswith("input")
    assert message.encode()


@pytest.mark.parametrize("kind", TEXTS)
def test_mutated_text(kind):
    for seed in range(300):
        assert_model_or_error(mutated(random.Random(seed), TEXTS[kind]))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_mutated_archive(pack):
    data = pack({"model.pddl": TEXTS["lifted"], "README": b"Text"}).data
    for seed in range(200):
        assert_model_or_error(mutated(random.Random(seed), data))


def test_mutated_workbook():
    data = WRITERS["xlsx"](QUOTE)[0].data
    for seed in range(50):
        assert_model_or_error(mutated_workbook(random.Random(seed), data))
