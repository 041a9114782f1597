"""What takes a real server: requests at the same moment, and a proxy's header."""

from functools import partial

import httpx

from tests.cast import add_people
from tests.samweb.accounts.racing import at_once
from tests.samweb.live import Live


def send_form(address, fields, source):
    headers = {"X-Forwarded-For": source}
    with httpx.Client(headers=headers, timeout=90, trust_env=False) as browser:
        token = browser.get(address).cookies.get("csrftoken")
        return browser.post(address, data=fields | {"csrfmiddlewaretoken": token})


def test_two_owners_cannot_both_leave(stack, live):
    with Live(stack, *add_people(stack, "co-owner")) as other:
        for _ in range(5):
            members = f"teams/{live.post('teams/', json={'name': 'Pair'}).json()['id']}/members/"
            live.post(members, json={"user": "co-owner", "role": "owner"})
            first = partial(live.delete, f"{members}api-admin/")
            second = partial(other.delete, f"{members}co-owner/")
            assert sorted(at_once(first, second)) == [204, 400]


def test_guesses_at_once_do_not_pass_the_limit(stack):
    def guess(source):
        fields = {"username": "guessed-at", "password": "wrong"}
        return send_form(f"{stack.url}/accounts/login/", fields, source)

    assert at_once(*[partial(guess, "127.0.0.8")] * 8).count(429) >= 3
    assert guess("127.0.0.9").status_code == 200
