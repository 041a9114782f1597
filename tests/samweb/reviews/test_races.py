"""Requests at the same moment, against the real server."""

from contextlib import ExitStack
from functools import partial

import pytest

from tests.cast import add_people
from tests.samweb.accounts.racing import at_once
from tests.samweb.inputs import bpmn
from tests.samweb.live import Live

NAMES = ("racing-author", "racing-first", "racing-second")
ROUNDS = range(5)


class Race:
    def __init__(self, author, *reviewers):
        self.author, self.reviewers = author, reviewers
        self.team = author.post("teams/", json={"name": "Racing"}).json()["id"]
        for name in NAMES[1:]:
            author.post(f"teams/{self.team}/members/", json={"user": name, "role": "reviewer"})

    def start(self):
        created = self.author.post("processes/", json={"name": "Raced", "team": self.team})
        self.process = f"processes/{created.json()['id']}/"
        self.review = f"reviews/{self.ask().json()['id']}/"

    def ask(self):
        return self.author.post(f"{self.process}reviews/", json={"reviewers": NAMES[1:]})

    def approve(self, index):
        return self.reviewers[index].post(f"{self.review}decisions/", json={"decision": "approve"})

    def save(self):
        return self.author.put(self.process, json={"base_revision": 1, "xml": bpmn("Later")})

    def withdraw(self):
        return self.author.post(f"{self.review}withdrawal/")

    @property
    def status(self):
        return self.author.get(self.process).json()["status"]


@pytest.fixture(scope="module")
def race(stack):
    with ExitStack() as clients:
        people = add_people(stack, *NAMES)
        yield Race(*(clients.enter_context(Live(stack, person)) for person in people))


def test_two_approvals_both_count(race):
    for _ in ROUNDS:
        race.start()
        assert at_once(partial(race.approve, 0), partial(race.approve, 1)) == [201, 201]
        assert race.status == "approved"


def test_an_approval_never_covers_a_save_beside_it(race):
    for _ in ROUNDS:
        race.start()
        race.approve(0)
        assert at_once(partial(race.approve, 1), race.save) == [201, 200]
        assert race.status == "draft"


def test_either_the_approval_or_the_withdrawal_wins(race):
    for _ in ROUNDS:
        race.start()
        race.approve(0)
        answers = at_once(partial(race.approve, 1), race.withdraw)
        assert (answers, race.status) in [([201, 409], "approved"), ([409, 200], "draft")]


def test_of_several_requests_one_stands(race):
    race.start()
    assert at_once(race.ask, race.ask, race.ask) == [201] * 3
    reviews = race.author.get(f"{race.process}reviews/").json()["results"]
    assert [each["stage"] for each in reviews] == ["in_review", *["replaced"] * 3]
