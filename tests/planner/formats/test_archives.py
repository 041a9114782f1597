import gzip
from functools import partial

import pytest

from planner.formats import WRITERS, Source, read_model
from tests.planner.formats.inputs import load, refusal, sample, tarred, zipped

NAMES = ["customer-quote-domain.pddl", "customer-quote-problem.pddl"]
DOMAIN, PROBLEM = (sample(name).data for name in NAMES)
OTHER_PROBLEM = PROBLEM.replace(b"(CQ_followUp_documentCreated)", b"")


@pytest.mark.parametrize("pack", [zipped, tarred, partial(tarred, mode="w")])
def test_download_with_source_code_and_many_problems(pack):
    files = {
        "SAP/src/parse.c": b'puts("(define (domain x)");',
        "SAP/src/ff": bytes(range(256)),
        "__MACOSX/SAP/._ops": DOMAIN + b"junk",
        "SAP/facts/p10": OTHER_PROBLEM,
        "SAP/facts/p2": b"; generated\n" + PROBLEM,
        "SAP/facts/p1": OTHER_PROBLEM.replace(b"(:domain sam)", b"(:domain other)"),
        "SAP/ops": DOMAIN.decode().encode("utf-16"),
    }
    imported = read_model(pack(files))
    assert (imported.model, imported.goal) == (load(*NAMES).model, load(*NAMES).goal)
    assert imported.warnings == ("The archive holds 3 problem files; SAP/facts/p2 was used.",)


def test_largest_domain_goes_with_its_twin():
    files = {"d_1": DOMAIN, "p_1": OTHER_PROBLEM, "d_2": DOMAIN + b"\n", "p_2": PROBLEM}
    assert read_model(zipped(files)).warnings == (
        "The archive holds 2 PDDL domains; d_2 was used.",
        "The archive holds 2 problem files; p_2 was used.",
    )


def test_problem_given_beside_the_archive_wins():
    imported = read_model(zipped({"d": DOMAIN, "p": PROBLEM}), Source("mine", OTHER_PROBLEM))
    assert list(map(str, imported.goal)) == ["CQ.archiving:archived"]


@pytest.mark.parametrize("name", WRITERS)
def test_packed_export(name):
    model = load("customer-quote.json").model
    files = {file.name: file.data for file in WRITERS[name](model)}
    assert read_model(zipped({"README": b"A model.", **files})).model == model


def test_gzip_of_one_file():
    assert read_model(Source("both.gz", gzip.compress(PROBLEM + DOMAIN))) == load(*NAMES)


def test_error_names_the_file_inside():
    error = refusal(zipped({"a/d": DOMAIN, "a/p": PROBLEM.replace(b"notChecked", b"x")}))
    assert (error.file, error.line) == ("models.zip/a/p", 5)


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_useless_archives(pack):
    assert "holds no" in refusal(pack({"README": b"Hello", "a.c": b""})).cause
    assert "damaged" in refusal(Source("cut", pack({"d": DOMAIN}).data[:200])).cause
