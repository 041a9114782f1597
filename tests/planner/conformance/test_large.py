from planner.conformance import check_process, slices
from tests.planner.conformance.large import large_processes


def test_parallel_branches_do_not_multiply(monkeypatch):
    monkeypatch.setattr(slices, "MOST_MARKINGS", 3000)
    model, processes = large_processes()
    for name, xml in processes.items():
        assert check_process(model, xml, cutoff=60).conforms, name


def test_a_bound_on_markings_is_reported(monkeypatch):
    monkeypatch.setattr(slices, "MOST_MARKINGS", 20)
    model, processes = large_processes(50)
    report = check_process(model, processes["in series"], cutoff=60)
    assert (report.conforms, report.problems) == (False, ())
    assert "too many runs" in report.unjudged[-1].message
