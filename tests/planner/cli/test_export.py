import pytest

from tests.planner.models import DATA

QUOTE = DATA / "customer-quote.json"


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx", "pddl"])
def test_the_export_is_the_same_model(samplan, tmp_path, kind):
    done = samplan("export", QUOTE, "--format", kind, "--out", tmp_path / "new")
    model, *problem = done.out.splitlines()
    compared = samplan("diff", model, QUOTE, *(f"--old-problem={each}" for each in problem))
    assert (compared.status, compared.out) == (0, "The models are the same.\n")


def test_no_file_is_overwritten(samplan, tmp_path):
    (tmp_path / "customer-quote.csv").write_text("mine")
    done = samplan("export", QUOTE, "--format", "csv", "--out", tmp_path)
    assert (done.status, "it exists already" in done.err) == (2, True)
    assert (tmp_path / "customer-quote.csv").read_text() == "mine"
