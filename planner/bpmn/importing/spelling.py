"""The declaration, namespaces and prefixes."""

import re
from html import escape, unescape
from string import ascii_letters, digits

from lxml import etree

from planner.bpmn.importing.tree import Tree
from planner.bpmn.vocabulary import NAMESPACES
from planner.names import UNPRINTABLE

DECLARATION = re.compile(r"""\A(<\?xml\s[^>]*?encoding\s*=\s*["'])([\w.-]*)""")
_NAMESPACE = re.compile(r"""xmlns(?::[^\s=:]++)?\s*+=\s*+("[^"<]*+"|'[^'<]*+')""")
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|(<(?:"[^"<]*+"|'[^'<]*+'|[^<>"']++)*+)""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""(\s([^\s=]++)\s*+=\s*+)("[^"]*+"|'[^']*+')""")
_STANDARD = re.compile(r"https?://(?:www\.)?omg\.org/spec/(BPMN|DD)/\d+/(MODEL|DI|DC)(?:-XMI|/)?")
_DRAFT = re.compile(r"https?://schema\.omg\.org/spec/BPMN/2\.0/?")


def declare_utf8(text: str) -> str:
    """Text is decoded already, whichever encoding it declares."""
    text = text.lstrip("\ufeff \t\r\n")
    if (declared := DECLARATION.match(text)) and declared[2].upper() != "UTF-8":
        return f"{declared[1]}UTF-8{text[declared.end() :]}"
    return text


def mend_namespaces(text: str) -> tuple[str, list[str]]:
    """Respells the standard's addresses, and escapes in others what a URI may not hold."""
    written = {quoted: unescape(quoted[1:-1]) for quoted in _NAMESPACE.findall(text)}
    # Beside the standard's address, the draft's belongs to a tool's extensions.
    is_draft = NAMESPACES["bpmn"] not in written.values()
    mended = {old: new for old in written.values() if (new := _address(old, is_draft)) != old}
    warnings = []

    def attribute(found: re.Match[str]) -> str:
        old = written.get(found[3])
        if old not in mended or found[2].partition(":")[0] != "xmlns":
            return found[0]
        warnings.append(f"The namespace {UNPRINTABLE.sub(' ', old)} was read as {mended[old]}.")
        return f'{found[1]}"{escape(mended[old])}"'

    def markup(found: re.Match[str]) -> str:
        return _ATTRIBUTE.sub(attribute, found[0]) if "xmlns" in (found[1] or "") else found[0]

    return _MARKUP.sub(markup, text) if mended else text, warnings


def _address(written: str, is_draft: bool) -> str:
    address = written.strip()
    if found := _STANDARD.fullmatch(address):
        return f"http://www.omg.org/spec/{found[1]}/20100524/{found[2]}"
    if is_draft and _DRAFT.fullmatch(address):
        return NAMESPACES["bpmn"]
    spellings = (_escaped(address, kept) for kept in ("%/:?#@!$&'()*+,;=[]", "/:", "/"))
    return next(filter(_is_uri, spellings), written)


def _escaped(address: str, kept: str) -> str:
    """With a percent sign and two digits for each byte but letters, digits and the `kept` signs."""
    plain = f"{ascii_letters}{digits}_.~-{kept}".encode()
    data = address.encode(errors="surrogatepass")
    return "".join(chr(byte) if byte in plain else f"%{byte:02X}" for byte in data)


def _is_uri(address: str) -> bool:
    try:
        etree.Element("probe", nsmap={"probe": address})
    except ValueError:
        return False
    return True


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
