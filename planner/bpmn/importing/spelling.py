"""The declaration, namespaces and prefixes."""

import re

from lxml import etree

from planner.bpmn.importing.tree import Tree

DECLARATION = re.compile(r"""\A(<\?xml\s[^>]*?encoding\s*=\s*["'])([\w.-]*)""")
_NAMESPACE = re.compile(
    r"""(xmlns(?::[^\s=]+)?\s*=\s*["'])"""
    r"""(https?://(?:www\.)?omg\.org/spec/(BPMN|DD)/\d+/(MODEL|DI|DC)(?:-XMI|/)?)(?=["'])"""
)


def declare_utf8(text: str) -> str:
    """Text is decoded already, whichever encoding it declares."""
    text = text.lstrip("\ufeff \t\r\n")
    if (declared := DECLARATION.match(text)) and declared[2].upper() != "UTF-8":
        return f"{declared[1]}UTF-8{text[declared.end() :]}"
    return text


def mend_namespaces(text: str) -> tuple[str, list[str]]:
    """Drafts of the standard, and typing, have left several spellings of each address."""
    warnings = []

    def standard(found: re.Match[str]) -> str:
        address = f"http://www.omg.org/spec/{found[3]}/20100524/{found[4]}"
        if found[2] != address:
            warnings.append(f"The namespace {found[2]} was read as {address}.")
        return found[1] + address

    return _NAMESPACE.sub(standard, text), warnings


def mend_prefixes(tree: Tree) -> None:
    """bpmn-js reads only prefixes in ASCII."""
    declared = (each for _, each in etree.iterwalk(tree.root, ("start-ns",)) if each)
    odd = {prefix: address for prefix, address in declared if not prefix.isascii()}
    if not odd:
        return
    old = tree.root
    prefixes = {prefix: address for prefix, address in old.nsmap.items() if prefix not in odd}
    for prefix, address in odd.items():
        plain = next(f"ns{n}" for n in range(len(prefixes) + 1) if f"ns{n}" not in prefixes)
        prefixes[plain] = address
        tree.warnings.append(f"The prefix {prefix} was changed to {plain}.")
    # Elements that move take on the prefixes of their new root.
    tree.root = etree.Element(old.tag, dict(old.attrib), prefixes)
    tree.root.extend(list(old))
    tree.changed = True
