"""Twenty clients against the real server."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from tests.planner.bpmn.merging.editing import Sketch
from tests.samweb.inputs import bpmn

CLIENTS, ROUNDS = 20, 3


def test_no_acknowledged_edit_is_lost(live):
    created = live.post("processes/", json={"name": "Busy", "xml": bpmn()}).json()
    address, start = f"processes/{created['id']}/", Barrier(CLIENTS)

    def add_tasks(client):
        seen = created
        start.wait()
        for turn in range(ROUNDS):
            xml = Sketch(seen["xml"]).add(f"T{client}_{turn}", "Step_1").xml
            response = live.put(address, json={"base_revision": seen["revision"], "xml": xml})
            assert response.status_code == 200, response.text
            seen = response.json()

    def rename_the_step(client):
        start.wait()
        return live.put(address, json={"base_revision": 1, "xml": bpmn(f"By {client}")})

    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(add_tasks, range(CLIENTS)))
        answers = [each.status_code for each in pool.map(rename_the_step, range(CLIENTS))]

    stored = live.get(address).json()
    result = Sketch(stored["xml"])
    added = {f"T{client}_{turn}" for client in range(CLIENTS) for turn in range(ROUNDS)}
    assert set(result.tasks) == {"Step_1", *added}
    assert result.dangling() == set()
    assert stored["revision"] == 2 + len(added)
    assert sorted(answers) == [200] + [409] * (CLIENTS - 1)
    assert result["Step_1"].get("name") == f"By {answers.index(200)}"
    assert len(live.get(f"{address}submissions/").json()) == CLIENTS - 1
