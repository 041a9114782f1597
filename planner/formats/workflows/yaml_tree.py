"""YAML as a tree of texts with their lines. No tag builds an object, and aliases are bounded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from planner.errors import InputError
from planner.formats.bounds import check_nesting
from planner.formats.text import line_at
from planner.limits import Limits
from planner.names import UNPRINTABLE

_MOST_REPEATED = 100_000
_NULLS = ("", "~", "null", "Null", "NULL")
_CONSTANT_PREFIX = re.compile(
    r"^(WORKFLOW_)?(STATES?|STATUS|PLACE|TRANSITIONS?|TRANS)_(?=.)|(?<=.)_(STATE|TRANSITION)$"
)
# PHP's parser used to take these, and files still have them.
_JOINED_TAG = re.compile(r"!php/const:(?=\S)")
_BARE_REFERENCE = re.compile(r"(: +|- +|[\[,] *)(%[\w.]+%|@[\w.\\]+)(?= *([,\]}#]|$))", re.M)


@dataclass
class Node:
    """A text, a list or a mapping. What is missing or null is an empty node."""

    line: int
    text: str = ""
    items: list["Node"] = field(default_factory=list)
    entries: dict[str, "Node"] = field(default_factory=dict)
    size: int = 1

    def __getitem__(self, key: str) -> "Node":
        return self.entries.get(key) or Node(self.line)

    @property
    def texts(self) -> list[str]:
        """The texts of a list, or the one text."""
        return [each.text for each in self.items or [self] if each.text]

    def named(self) -> Iterator[tuple[str, "Node"]]:
        """The members of a mapping, or of a list of names, or of mappings that have a name."""
        yield from self.entries.items()
        for item in self.items:
            if item.text or "name" in item.entries or len(item.entries) != 1:
                yield item.text or item["name"].text, item
            else:
                yield from item.entries.items()


def read_yaml(content: str, limits: Limits) -> list[Node]:
    """The documents of a file."""
    # PyYAML takes longer to import than most plans take to find.
    import yaml

    content = _JOINED_TAG.sub("!php/const ", content)
    builder = _Builder(limits)
    try:
        try:
            builder.build(content)
        except yaml.scanner.ScannerError:
            builder = _Builder(limits)
            builder.build(_BARE_REFERENCE.sub(r"\1'\2'", content))
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise InputError(f"the YAML is broken: {error.problem}", None, line) from None
    except (yaml.YAMLError, UnicodeError):
        odd = UNPRINTABLE.search(content.replace("\n", " ").replace("\t", " "))
        line = line_at(content, odd.start()) if odd else None
        raise InputError("the YAML holds an unprintable character", None, line) from None
    return builder.documents.items


class _Builder:
    """Builds from the parser's events, since PyYAML's own composer recurses without a limit."""

    def __init__(self, limits: Limits) -> None:
        self.documents = Node(1)
        self._limits = limits
        self._open = [self.documents]
        self._starts: list[Any] = []
        self._anchors: dict[str, Node] = {}
        self._repeated = 0

    def build(self, content: str) -> None:
        import yaml

        for event in yaml.parse(content, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            line = event.start_mark.line + 1 if event.start_mark else 1
            try:
                if isinstance(event, yaml.CollectionStartEvent):
                    check_nesting(len(self._open), self._limits)
                    self._open.append(Node(line))
                    self._starts.append(event)
                elif isinstance(event, yaml.CollectionEndEvent):
                    node = self._open.pop()
                    is_mapping = isinstance(event, yaml.MappingEndEvent)
                    self._add(_mapping(node) if is_mapping else node, self._starts.pop().anchor)
                elif isinstance(event, yaml.ScalarEvent):
                    self._add(Node(line, _text(event)), event.anchor)
                elif isinstance(event, yaml.AliasEvent):
                    self._add(self._aliased(str(event.anchor)), None)
            except InputError as error:
                raise error.at(None, line) from None

    def _add(self, node: Node, anchor: str | None) -> None:
        self._open[-1].items.append(node)
        self._open[-1].size += node.size + len(node.text) // 100
        if anchor:
            self._anchors[anchor] = node

    def _aliased(self, anchor: str) -> Node:
        if anchor not in self._anchors:
            raise InputError(f"the alias '*{anchor[:200]}' names nothing complete above it")
        node = self._anchors[anchor]
        self._repeated += node.size + len(node.text) // 100
        if self._repeated > _MOST_REPEATED:
            raise InputError(f"aliases repeat more values than the limit of {_MOST_REPEATED:,}")
        return node


def _mapping(node: Node) -> Node:
    merged: dict[str, Node] = {}
    own: dict[str, Node] = {}
    for key, value in zip(node.items[::2], node.items[1::2], strict=True):
        if key.text == "<<":
            for each in reversed(value.items or [value]):
                merged |= each.entries
        elif key.text in own:
            raise InputError(f"the key {key.text[:200]!r} is given twice", None, key.line)
        else:
            own[key.text] = value
    return Node(node.line, entries=merged | own, size=node.size)


def _text(event: Any) -> str:
    if event.tag in ("!php/const", "!php/enum"):
        return _constant(event.value)
    return "" if not event.style and event.value in _NULLS else str(event.value).strip()


def _constant(reference: str) -> str:
    """A PHP constant's value is in code, so its name stands in: `Order::STATE_NEW` is `new`."""
    owner, _, name = reference.removesuffix("->value").rpartition("\\")[2].rpartition("::")
    if owner and name in ("GRAPH", "NAME", "WORKFLOW", "WORKFLOW_NAME"):
        return owner.removesuffix("Transitions") or owner
    name = _CONSTANT_PREFIX.sub("", name)
    return name.lower() if name.isupper() else name
