"""Users who keep planning and saving while things go wrong."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count
from threading import Event

import httpx

from tests.planner.bpmn.merging.editing import Sketch
from tests.samweb.inputs import DATA, bpmn
from tests.waiting import wait_for

MODEL = DATA / "tangled" / "model.json"
TASKS = [json.loads(line) for line in (DATA / "tangled" / "tasks.jsonl").read_text().splitlines()]


class Traffic:
    """Remembers what the server has acknowledged. The model is new, so no answer is stored."""

    def __init__(self, api):
        self._api, self._model = api, api.import_model(MODEL.read_bytes())
        self._seen = api.post("processes/", json={"name": "Busy", "xml": bpmn()}).json()
        self.process = f"processes/{self._seen['id']}/"
        self.verdicts, self.saved_tasks = {}, set()
        self._over = Event()

    @contextmanager
    def flowing(self):
        with ThreadPoolExecutor() as pool:
            self._users = [pool.submit(self._repeat, each) for each in (self._plan, self._save)]
            try:
                self.wait_for_more()
                yield
            finally:
                self._over.set()
        for user in self._users:
            user.result()

    def wait_for_more(self):
        plans, saves = len(self.verdicts) + 3, len(self.saved_tasks) + 3
        wait_for(
            lambda: (
                any(user.done() for user in self._users)
                or (len(self.verdicts) >= plans and len(self.saved_tasks) >= saves)
            )
        )

    def _repeat(self, step):
        for turn in count():
            if self._over.wait(0.15):
                return
            with suppress(httpx.TransportError):
                step(turn)

    def _plan(self, turn):
        task = TASKS[turn % len(TASKS)]
        question = {"model": self._model, "goal": task["goal"], "start": task.get("start", [])}
        response = self._api.post("plans/", json=question)
        if response.status_code != 429:
            assert response.status_code == 202, response.text
            self.verdicts[response.json()["id"]] = task["expect"]

    def _save(self, turn):
        xml = Sketch(self._seen["xml"]).add(f"T{turn}", "Step_1").xml
        edit = {"base_revision": self._seen["revision"], "xml": xml}
        response = self._api.put(self.process, json=edit)
        assert response.status_code == 200, response.text
        self._seen = response.json()
        self.saved_tasks.add(f"T{turn}")
