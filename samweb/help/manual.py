"""The manual's pages as HTML. A name is a file's path below docs/, such as `guide/teams.md`."""

import posixpath
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

from django.urls import reverse
from markdown_it import MarkdownIt
from markdown_it.token import Token

from samweb.environment import CHECKOUT

FOLDER = CHECKOUT / "docs" if CHECKOUT else Path(__file__).with_name("docs")
"""A wheel has its copy beside this module."""
INDEX = "guide/README.md"

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class Page:
    title: str
    address: str
    html: str
    links: tuple[str, ...]
    """The names of the manual's pages that it leads to."""


@cache
def files() -> Mapping[str, str]:
    """The name of every page and picture, by its path below /help/."""
    found = (each for each in FOLDER.rglob("*") if each.suffix in (".md", ".png"))
    names = [each.relative_to(FOLDER).as_posix() for each in found]
    return {_path_of(name): name for name in names}


def contents() -> list[Page]:
    """The guide's pages, in the order of its index."""
    guide = (name for name in page(INDEX).links if name.startswith("guide/"))
    return [page(name) for name in dict.fromkeys([INDEX, *guide])]


@cache
def page(name: str) -> Page:
    blocks = _MARKDOWN.parse((FOLDER / name).read_text(encoding="utf-8"))
    titles = _anchor_headings(blocks)
    links = [link for block in blocks for link in _relink(block.children or [], name)]
    html = _MARKDOWN.renderer.render(blocks, _MARKDOWN.options, {})
    return Page(titles[0] if titles else name, _address_of(name), html, tuple(links))


def _path_of(name: str) -> str:
    return "" if name == INDEX else re.sub(r"(/README)?\.md$", "/", name)


def _address_of(name: str) -> str:
    return reverse("help") + _path_of(name)


def _anchor_headings(blocks: list[Token]) -> list[str]:
    """Gives headings the ids that GitHub would, so one link serves both. Returns their text."""
    titles = []
    uses: Counter[str] = Counter()
    for index, block in enumerate(blocks):
        if block.type == "heading_open":
            titles.append("".join(each.content for each in blocks[index + 1].children or []))
            slug = re.sub(r"[^\w\- ]", "", titles[-1].lower()).replace(" ", "-")
            block.attrSet("id", f"{slug}-{uses[slug]}" if uses[slug] else slug)
            uses[slug] += 1
    return titles


def _relink(tokens: list[Token], name: str) -> list[str]:
    """Points links and pictures at Help, and returns the pages that they lead to.

    A link to a file outside the manual, such as source code, keeps only its words.
    """
    pages, unlinking = [], False
    for token in tokens:
        attribute = {"link_open": "href", "image": "src"}.get(token.type)
        if token.type == "link_close":
            token.hidden, unlinking = unlinking, False
        if not attribute:
            continue
        target = urlsplit(str(token.attrs[attribute]))
        if target.scheme or not target.path:
            continue
        linked = posixpath.normpath(posixpath.join(posixpath.dirname(name), target.path))
        if linked in files().values():
            fragment = f"#{target.fragment}" if target.fragment else ""
            token.attrSet(attribute, _address_of(linked) + fragment)
            pages += [linked] if linked.endswith(".md") else []
        else:
            token.hidden = unlinking = True
    return pages
