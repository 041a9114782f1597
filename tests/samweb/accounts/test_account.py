import re

from django.contrib.auth import authenticate

from samweb.accounts.models import User

NEW = {"new_password1": "tide and tiller", "new_password2": "tide and tiller"}


def test_a_new_password_logs_out_the_other_browsers(owner, client):
    client.force_login(owner.user)
    owner.post("/accounts/password/", NEW | {"old_password": "a password"})
    assert authenticate(username="owner", password="tide and tiller")
    assert (owner.get("/teams/").status_code, client.get("/teams/").status_code) == (200, 302)


def test_without_mail_a_reset_points_to_the_administrator(db, client):
    assert "Ask your administrator" in client.get("/accounts/reset/").text


def test_a_reset_link_works_once_and_ends_a_lockout(client, owner, mailed):
    User.objects.update(email="owner@example.org")
    for _ in range(5):
        client.post("/accounts/login/", {"username": "owner", "password": "forgotten"})
    [message] = mailed(lambda: client.post("/accounts/reset/", {"email": "Owner@example.org"}))
    link = re.search(r"https://samweb.example.org(/\S+)", message.body)[1]
    client.post(client.get(link).url, NEW)
    assert "no longer works" in client.get(link).text
    login = client.post("/accounts/login/", {"username": "owner", "password": "tide and tiller"})
    assert login.status_code == 302


def test_a_reset_neither_tells_who_has_an_account_nor_floods_them(client, owner, mailed):
    def ask_often():
        for address in ("owner@example.org", "nobody@example.org"):
            pages = [client.post("/accounts/reset/", {"email": address}).text for _ in range(6)]
            assert ["on its way" in page for page in pages] == [True] * 5 + [False]

    User.objects.update(email="owner@example.org")
    assert len(mailed(ask_often)) == 5
