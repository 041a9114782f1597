"""Plans and menus, answered by the real worker."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.samweb.inputs import DATA, QUOTE, QUOTE_GOAL, counter, model_file
from tests.waiting import wait_for


@pytest.fixture(scope="module")
def quote(live):
    return live.import_model(QUOTE.read_bytes())


def test_the_customer_quote_gets_the_papers_process(live, quote):
    job = live.ask("plans", model=quote, goal=QUOTE_GOAL)
    assert (job["state"], job["result"]["verdict"]) == ("done", "weak")
    assert (job["steps"], job["red_tasks"]) == (8, 3)
    assert (job["bpmn"].count("sam:action="), job["bpmn"].count("sam:fails=")) == (8, 3)
    assert job["conflict"] == job["alternatives"] == []


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"mode": "strong"}, "unsolvable"),
        ({"start": ["cq.APPROVAL:granted"]}, "strong"),
        ({"exclude": [{"object": "CQ", "action": "Submit CQ"}]}, "unsolvable"),
    ],
)
def test_each_part_of_the_question_reaches_the_planner(live, quote, change, verdict):
    job = live.ask("plans", model=quote, goal=QUOTE_GOAL, **change)
    assert job["result"]["verdict"] == verdict
    assert (job["bpmn"] is None) == (verdict == "unsolvable")


def test_a_goal_that_holds_needs_no_step(live, quote):
    job = live.ask("plans", model=quote, goal=["CQ.archiving:notArchived"])
    assert (job["result"]["verdict"], job["result"]["parts"], job["steps"]) == ("strong", [], 0)


def test_a_conflict_comes_in_words(live, quote):
    goal = ["CQ.approval:notChecked", "CQ.archiving:archived", "CQ.acceptance:accepted"]
    job = live.ask("plans", model=quote, goal=goal, alternatives=True)
    assert {each["fact"]: each["words"] for each in job["conflict"]} == {
        "CQ.approval:notChecked": "Approval is Not checked",
        "CQ.acceptance:accepted": "Acceptance is Accepted",
    }
    assert job["alternatives"] == []


def test_alternatives_come_best_first(live):
    actions = [
        {"name": "Prepare", "effect": "ready:yes"},
        {"name": "Finish", "pre": "ready:yes", "effect": "done:yes"},
        {"name": "Do", "effect": "done:yes"},
    ]
    model = live.import_model(model_file("Two ways", ["ready", "done"], actions))
    job = live.ask("plans", model=model, goal=["X.done:yes"], alternatives=True)
    found = [(each["result"]["verdict"], each["steps"]) for each in job["alternatives"]]
    assert found == [("strong", 1), ("strong", 2)]
    assert job["bpmn"] == job["alternatives"][0]["bpmn"]


def test_a_menu_names_the_goals_in_the_way(live, quote):
    job = live.ask("menus", model=quote, object="cq", goal=["CQ.acceptance:accepted"])
    blocked = {each["fact"]: each["conflicts_with"] for each in job["blocked"]}
    assert job["complete"]
    assert blocked["CQ.approval:notChecked"] == [
        {"fact": "CQ.acceptance:accepted", "words": "Acceptance is Accepted"}
    ]
    assert "CQ.approval:granted" not in blocked


def test_a_menu_needs_no_goal(live, quote):
    job = live.ask("menus", model=quote, object="CQ", start=["CQ.archiving:archived"])
    assert {"fact": "CQ.submission:submitted", "conflicts_with": []} in job["blocked"]


def test_cancelling_frees_the_worker(live, quote):
    """There are more endless jobs than worker processes, and each starts only on a free one."""
    for _ in range(5):
        job = live.submit_endless()
        assert live.post(f"{job}cancel/").json()["state"] == "cancelled"
    assert live.ask("plans", model=quote, goal=QUOTE_GOAL)["state"] == "done"
    assert (live.get(job).json()["state"], live.get(job).json()["result"]) == ("cancelled", None)


def test_a_request_that_waits_gets_the_answer_itself(live, quote):
    question = {"model": quote, "goal": ["CQ.submission:submitted"]}
    response = live.post("plans/", json=question, headers={"Prefer": "respond-async, wait=99"})
    assert (response.status_code, response.json()["result"]["verdict"]) == (202, "weak")
    assert response.json() == live.get(f"plans/{response.json()['id']}/").json()


def test_waiting_ends_with_its_time_or_with_the_job_for_every_waiter(live):
    """They outnumber the web server's threads."""
    job = live.submit_endless()
    assert live.get(job, headers={"Prefer": "wait=1"}).json()["state"] in ("queued", "running")
    request = live.build_request("GET", job, headers={"Prefer": "wait=10"})
    waiters = [live.send(request, stream=True) for _ in range(20)]
    live.post(f"{job}cancel/")
    assert {json.loads(each.read())["state"] for each in waiters} == {"cancelled"}


def test_hard_plans_leave_room_for_a_quick_one(live, quote):
    """They outnumber the worker processes, and none ends before its cut-off."""
    file, goal = counter()
    model = live.import_model(file)
    hard = [live.submit("plans", model=model, goal=goal) for _ in range(6)]
    wait_for(lambda: any(live.get(job).json()["phase"] for job in hard))
    assert live.ask("plans", model=quote, goal=QUOTE_GOAL[:1])["result"]["verdict"] == "weak"
    assert {live.post(f"{job}cancel/").json()["state"] for job in hard} == {"cancelled"}


def test_simultaneous_plans_on_the_full_size_model_get_their_own_verdicts(live):
    folder = DATA / "synthetic-sam"
    model = live.import_model((folder / "model.json").read_bytes())
    tasks = [json.loads(line) for line in (folder / "tasks.jsonl").read_text().splitlines()[::150]]

    def verdict(task):
        job = live.ask("plans", model=model, goal=task["goal"], start=task.get("start", []))
        return job["result"]["verdict"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(verdict, tasks)) == [task["expect"] for task in tasks]


def test_pddl_is_ready_to_plan_with(live):
    files = [(DATA / f"customer-quote-{each}.pddl").read_bytes() for each in ("domain", "problem")]
    model = live.import_model(*files)
    assert live.ask("plans", model=model, goal=QUOTE_GOAL)["red_tasks"] == 3
