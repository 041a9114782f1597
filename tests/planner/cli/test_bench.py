import csv

from tests.planner.models import DATA


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_writes_tables_and_plots(samplan, tmp_path):
    arguments = "--samples", 12, "--max-goal-size", 2, "--cutoff", 60, "--out", tmp_path
    ran = samplan("bench", DATA / "tangled/model.json", *arguments)
    assert ran.status == 0
    assert "24/24" in ran.err

    solved = {}
    for run in rows(tmp_path / "runs.csv"):
        solved.setdefault(run["search"], set()).update([run["goal"]] * (run["ending"] == "solved"))
    assert solved["strong"] <= solved["strong-unpruned"] < solved["weak-unpruned"]
    assert solved["weak"] <= solved["weak-unpruned"] == solved["blind"]

    assert [row["tasks"] for row in rows(tmp_path / "by-goal-size.csv")] == ["12"] * 10
    assert sum(int(row["tasks"]) for row in rows(tmp_path / "by-object.csv")) == 120
    first = rows(tmp_path / "combined.csv")[0]
    assert first["combined"] == first["accumulated"]
    assert {path.stem for path in tmp_path.glob("*.png")} == {*solved, "combined"}
