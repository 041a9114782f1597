"""What only the real web server shows."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.templatetags.static import static

from planner.limits import MEGABYTE
from tests.samweb.inputs import bpmn


def test_health_needs_no_login(live):
    response = live.health()
    assert response.status_code == 200
    assert response.json() == {"database": True, "broker": True, "worker": True}


@pytest.mark.parametrize("page", ["/", "/admin/"])
def test_static_files_are_kept_for_good(live, page):
    html = live.get(live.root + page, follow_redirects=True).text
    response = live.get(live.root + re.search(r'"(/static/\w{12}/.*?\.css)"', html)[1])
    assert response.status_code == 200
    assert "immutable" in response.headers["Cache-Control"]


@pytest.mark.parametrize("encoding", ["br", "gzip"])
def test_the_bundle_is_sent_compressed(live, encoding):
    address = live.root + static("samweb/editor.js")
    response = live.head(address, headers={"Accept-Encoding": encoding})
    assert response.headers["Content-Encoding"] == encoding


@pytest.mark.parametrize(
    ("path", "megabytes", "limit"),
    [("models/", 52, "50 MB"), ("processes/", 32, "10 MB"), ("plans/", 3, "2 MB")],
)
@pytest.mark.parametrize("announced", [True, False])
def test_a_body_past_its_limit_is_refused(live, path, megabytes, limit, announced):
    headers = {"Content-Length": str(megabytes * MEGABYTE)} if announced else {}
    response = live.post(path, content=(b" " * MEGABYTE for _ in range(megabytes)), headers=headers)
    assert response.status_code == 413
    assert f"limit of {limit}" in response.json()["detail"]


def test_a_body_may_come_in_chunks(live):
    chunks = iter([b'{"name": ', b'"Chunked"}'])
    response = live.post("teams/", content=chunks, headers={"Content-Type": "application/json"})
    assert (response.status_code, response.json()["name"]) == (201, "Chunked")


def test_a_change_survives_the_redirect_for_a_missing_slash(live):
    response = live.post("teams", json={"name": "Redirected"}, follow_redirects=True)
    assert (response.status_code, response.json()["name"]) == (201, "Redirected")


@pytest.mark.parametrize("path", ["/", "/api/v1/teams/"])
def test_an_unknown_host_name_is_told_the_setting(live, path):
    response = live.get(live.root + path, headers={"Host": "other.invalid"})
    assert response.status_code == 400
    assert "SAMWEB_URL" in response.text


def test_a_process_near_the_limit_is_saved(live):
    xml = bpmn("x" * 9 * MEGABYTE)
    assert live.post("processes/", json={"name": "Large", "xml": xml}).json()["xml"] == xml


def test_one_of_several_simultaneous_saves_wins(live):
    address = f"processes/{live.post('processes/', json={'name': 'Raced'}).json()['id']}/"

    def save(number):
        return live.put(address, json={"base_revision": 1, "xml": bpmn(f"Step {number}")})

    with ThreadPoolExecutor(8) as pool:
        responses = list(pool.map(save, range(8)))
    assert sorted(each.status_code for each in responses) == [200] + [409] * 7
    assert {each.json()["xml"] for each in responses} == {live.get(address).json()["xml"]}
