"""A team's process, as its members reach it through the API."""

import re
from copy import copy

from samweb.accounts.models import AuditEntry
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


def nudged(xml):
    """With its first shape one pixel further right."""
    return re.sub(r'(?<=Bounds x=")\d+', lambda x: str(int(x[0]) + 1), xml, count=1)


def trail(team, kind):
    """The oldest first."""
    entries = AuditEntry.objects.filter(team=team, kind=kind).reverse()
    return [f"{each.actor}: {each.text}" for each in entries]


class SharedProcess:
    def __init__(self, author, **fields):
        self.author = author
        fields = {"name": "Quote", "xml": bpmn()} | fields
        self.id = call(author, "post", "processes/", 201, **fields)["id"]

    def by(self, client):
        """The same process, as someone else works on it."""
        other = copy(self)
        other.author = client
        return other

    def duplicate(self, **fields):
        other = copy(self)
        other.id = call(self.author, "post", f"{self.path}duplicate/", 201, **fields)["id"]
        return other

    @property
    def path(self):
        return f"processes/{self.id}/"

    def get(self, below=""):
        return call(self.author, "get", self.path + below)

    @property
    def status(self):
        return self.get()["status"]

    def save(self, xml):
        base = self.get()["revision"]
        return call(self.author, "put", self.path, base_revision=base, xml=xml)

    def restore(self, number):
        return call(self.author, "post", f"{self.path}revisions/{number}/restore/")

    def refusal(self, *reviewers):
        """Why these cannot be asked."""
        names = [each.user.username for each in reviewers]
        return call(self.author, "post", f"{self.path}reviews/", 400, reviewers=names)["detail"]

    def change(self, **details):
        return call(self.author, "patch", self.path, **details)

    def ask(self, *reviewers, **body):
        """The new review's address."""
        names = [each.user.username for each in reviewers]
        review = call(self.author, "post", f"{self.path}reviews/", 201, reviewers=names, **body)
        return f"reviews/{review['id']}/"

    def comment(self, client, text, expect=201, **body):
        return call(client, "post", f"{self.path}threads/", expect, text=text, **body)
