"""Imports on a real worker."""

from tests.samweb.inputs import DATA
from tests.stack import wait_for


def start(live, **files):
    response = live.post("imports/", files=files)
    assert response.status_code == 202, response.text
    return f"imports/{response.json()['id']}/"


def test_a_domain_with_its_problem_is_read_published_and_planned_with(live):
    file, problem = (DATA / f"customer-quote-{each}.pddl" for each in ("domain", "problem"))
    job = start(live, file=file.read_bytes(), problem=problem.read_bytes())
    assert live.finished(job)["found"]["actions"] == 8
    model = live.post(f"{job}publish/").json()["id"]
    assert live.ask("findings", model=model)["objects"] == []


def test_a_bad_file_ends_as_an_error_with_its_place(live):
    job = live.finished(start(live, file=("quote.json", b'{\n"format": }')))
    assert (job["state"], job["found"]) == ("error", None)
    assert job["error"].startswith("quote.json, line 2")


def test_a_long_import_shows_its_phase_and_can_be_cancelled(live):
    things = " ".join(f"t{index}" for index in range(200))
    text = f"""(define (domain d) (:predicates (p ?x ?y))
      (:action a :parameters (?x ?y) :precondition (p ?y ?x) :effect (p ?x ?y)))
      (define (problem p) (:domain d) (:objects {things}) (:init) (:goal (and)))"""
    job = start(live, file=text.encode())
    wait_for(lambda: live.get(job).json()["phase"])
    assert live.post(f"{job}cancel/").json()["state"] == "cancelled"
    assert live.post(f"{job}publish/").status_code == 400
