import csv

from tests.planner.models import DATA


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_writes_tables_and_plots(samplan, tmp_path):
    arguments = "--samples", 12, "--max-goal-size", 2, "--cutoff", 60, "--out", tmp_path
    ran = samplan("bench", DATA / "customer-quote.json", "--search", "weak", *arguments)
    assert ran.status == 0
    assert "24/24" in ran.err
    assert len(rows(tmp_path / "runs.csv")) == 24
    assert [row["tasks"] for row in rows(tmp_path / "by-goal-size.csv")] == ["12", "12"]
    assert [row["tasks"] for row in rows(tmp_path / "by-object.csv")] == ["24"]
    assert [row["objects"] for row in rows(tmp_path / "combined.csv")] == ["1"]
    assert {path.name for path in tmp_path.glob("*.png")} == {"weak.png", "combined.png"}
