from planner.bpmn import plan_to_bpmn
from planner.conformance import check_process, slices
from planner.solve import Planner
from tests.planner.conformance.large import large_processes
from tests.planner.models import small_task


def test_parallel_branches_do_not_multiply(monkeypatch):
    monkeypatch.setattr(slices, "MOST_MARKINGS", 3000)
    model, processes = large_processes()
    for name, xml in processes.items():
        assert check_process(model, xml, cutoff=60).conforms, name


def test_a_wide_block_needs_about_one_marking_for_each_step(monkeypatch):
    names = [f"v{n}" for n in range(350)]
    actions = {name: ("", f"{name}:yes") for name in names}
    goal = " ".join(f"{name}:yes" for name in names)
    task = small_task(dict.fromkeys(names, "no yes"), actions, goal)
    xml = plan_to_bpmn(task.model, Planner(task.model).solve(task).parts, task=task)
    monkeypatch.setattr(slices, "MOST_MARKINGS", 400)
    assert check_process(task.model, xml, cutoff=60).conforms


def test_a_bound_on_markings_is_reported(monkeypatch):
    monkeypatch.setattr(slices, "MOST_MARKINGS", 20)
    model, processes = large_processes(50)
    report = check_process(model, processes["in series"], cutoff=60)
    assert (report.conforms, report.problems) == (False, ())
    assert "too many runs" in report.unjudged[-1].message
