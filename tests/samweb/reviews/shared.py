"""A team's process, as its members reach it through the API."""

from tests.samweb.inputs import bpmn


def call(client, method, path, expect=200, **body):
    send = getattr(client, method)
    response = send(path if path[0] == "/" else f"/api/v1/{path}", body, format="json")
    assert response.status_code == expect, response.content
    return response.json() if response.content else None


def decide(client, review, decision="approve", expect=201, **body):
    return call(client, "post", f"{review}decisions/", expect, decision=decision, **body)


def inbox(client):
    return [(item["reason"], item["sender"]) for item in call(client, "get", "inbox/")["results"]]


class SharedProcess:
    def __init__(self, author, **fields):
        self.author = author
        fields = {"name": "Quote", "xml": bpmn()} | fields
        self.id = call(author, "post", "processes/", 201, **fields)["id"]
        self.path = f"processes/{self.id}/"

    def get(self, below=""):
        return call(self.author, "get", self.path + below)

    @property
    def status(self):
        return self.get()["status"]

    def save(self, xml):
        base = self.get()["revision"]
        return call(self.author, "put", self.path, base_revision=base, xml=xml)

    def change(self, **details):
        return call(self.author, "patch", self.path, **details)

    def ask(self, *reviewers, **body):
        """The new review's address."""
        names = [each.user.username for each in reviewers]
        review = call(self.author, "post", f"{self.path}reviews/", 201, reviewers=names, **body)
        return f"reviews/{review['id']}/"

    def comment(self, client, text, expect=201, **body):
        return call(client, "post", f"{self.path}threads/", expect, text=text, **body)
