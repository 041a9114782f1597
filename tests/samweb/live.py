"""An API client of a running stack."""

import httpx

from tests.samweb.inputs import counter
from tests.stack import wait_for


class Live(httpx.Client):
    def __init__(self, stack, account):
        headers = {"Authorization": f"Token {account.token}"}
        super().__init__(
            base_url=f"{stack.url}/api/v1/", headers=headers, timeout=60, trust_env=False
        )
        self.root = stack.url

    def import_model(self, file, problem=None):
        files = {"file": file} | ({"problem": problem} if problem else {})
        response = self.post("models/", files=files)
        assert response.status_code == 201, response.text
        return response.json()["id"]

    def submit(self, kind, **question):
        """The new job's address."""
        response = self.post(f"{kind}/", json=question)
        assert response.status_code == 202, response.text
        return f"{kind}/{response.json()['id']}/"

    def submit_endless(self):
        """The address of a job that a worker is searching on, and will be until its cut-off."""
        file, goal = counter()
        job = self.submit("plans", model=self.import_model(file), goal=goal)
        wait_for(lambda: self.get(job).json()["phase"])
        return job

    def finished(self, job, seconds=90):
        wait_for(lambda: self.get(job).json()["state"] not in ("queued", "running"), seconds)
        return self.get(job).json()

    def ask(self, kind, **question):
        return self.finished(self.submit(kind, **question))

    def health(self):
        return self.get(f"{self.root}/healthz", headers={"Authorization": ""})
