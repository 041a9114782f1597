"""Help serves the manual."""

from functools import cache
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from lxml.html import fromstring

from samweb.help import manual


def test_every_link_picture_and_anchor_works_without_a_login(client):
    @cache
    def fetched(path):
        response = client.get(path)
        assert response.status_code == 200, path
        return response.content if path.endswith(".png") else fromstring(response.text)

    broken = []
    for path in (f"/help/{path}" for path in manual.files() if not path.endswith(".png")):
        for link in fetched(path).xpath("//article//@href | //article//@src | //nav//@href"):
            target = urlsplit(urljoin(path, link))
            if not target.scheme:
                found, anchor = fetched(target.path), unquote(target.fragment)
                if anchor and not found.xpath("//*[@id=$id]", id=anchor):
                    broken.append((path, link))
    assert broken == []
    assert fetched("/help/images/editor.png").startswith(b"\x89PNG")


def test_the_contents_hold_the_whole_guide():
    guide = {manual.page(name) for name in manual.files().values() if name.startswith("guide/")}
    assert set(manual.contents()) == guide


def test_markup_stays_text_and_a_link_out_of_the_manual_keeps_its_words(tmp_path, monkeypatch):
    monkeypatch.setattr(manual, "FOLDER", tmp_path)
    (tmp_path / "odd.md").write_text("# Odd\n<script> [the code](../samweb/cli.py), [up](#odd)")
    assert manual.page("odd.md").html == (
        '<h1 id="odd">Odd</h1>\n<p>&lt;script&gt; the code, <a href="#odd">up</a></p>\n'
    )


@pytest.mark.parametrize("path", ["../README.md", "%2e%2e/pyproject.toml", "guide/teams.md", "x/"])
def test_nothing_else_is_served(client, path):
    assert client.get(f"/help/{path}").status_code == 404


def test_a_missing_slash_is_added(client):
    assert client.get("/help/guide/teams").url == "/help/guide/teams/"


@pytest.mark.parametrize("path", ["/", "/models/", "/admin/", "/missing/", "/accounts/login/"])
def test_pages_link_to_it(admin, client, path):
    assert 'href="/help/' in (client if "login" in path else admin).get(path).text


@pytest.mark.parametrize(
    ("path", "topic"),
    [
        ("/", "process-list"),
        ("/inbox/", "reviews"),
        ("/teams/", "teams"),
        ("/models/import/", "importing"),
    ],
)
def test_a_page_links_to_its_own_topic(admin, path, topic):
    assert f'href="/help/guide/{topic}/"' in admin.get(path).text
