"""Content that the schema does not allow where it stands, and that bpmn-js would drop."""

from lxml import etree

from planner.bpmn import vocabulary as v
from planner.bpmn.importing.tree import Tree, described, parent_of
from planner.bpmn.vocabulary import BPMN, Element, local_name, tags

_STANDARD = (BPMN, v.BPMNDI, v.DC, v.DI)
_SPELLINGS = {local_name(tag).lower(): tag for tag in v.KNOWN}
_DEFINITIONS = tags("definitions")
_CHOREOGRAPHIES = tags("choreography subChoreography")
_COLLABORATIONS = _CHOREOGRAPHIES | tags("collaboration globalConversation globalChoreographyTask")
_FLOW_ELEMENTS = v.FLOW_NODES | v.DATA | tags("sequenceFlow dataObject")
_PARENTS = {
    **dict.fromkeys(_FLOW_ELEMENTS, v.CONTAINERS | _CHOREOGRAPHIES),
    **dict.fromkeys(v.ARTIFACTS, v.CONTAINERS | _COLLABORATIONS),
    **dict.fromkeys(v.ROOT_ELEMENTS | {v.DIAGRAM}, _DEFINITIONS),
    **dict.fromkeys(v.EVENT_DEFINITIONS, v.EVENTS | tags("definitions event implicitThrowEvent")),
    **dict.fromkeys((v.POOL, v.MESSAGE_FLOW), _COLLABORATIONS),
    **dict.fromkeys((v.SHAPE, v.EDGE), frozenset({v.PLANE})),
    v.LANE: tags("laneSet childLaneSet"),
    f"{BPMN}conditionExpression": tags("sequenceFlow"),
}
_WITH_TEXT = v.TEXTS | v.REFERENCE_TAGS


def mend_strays(tree: Tree) -> None:
    _strip_comments(tree)
    if "targetNamespace" not in tree.root.attrib:
        tree.root.set("targetNamespace", v.TARGET_NAMESPACE)
    pending = [tree.root]
    while pending:
        parent = pending.pop()
        tag = parent.tag
        if tag in v.TEXTS:
            _mend_text(tree, parent)
        elif tag == v.EXTENSIONS:
            _mend_extensions(tree, parent)
        elif tag != v.DI_EXTENSION and (len(parent) or parent.text):
            _keep_loose_text(tree, parent)
            pending += reversed([child for child in list(parent) if _mend(tree, child, parent)])


def _strip_comments(tree: Tree) -> None:
    if lines := ", ".join(str(each.sourceline) for each in tree.root.iter(etree.Comment)):
        tree.warnings.append(f"The editor does not keep XML comments (line {lines}).")
    etree.strip_tags(tree.root, etree.Comment, etree.ProcessingInstruction)


def _mend(tree: Tree, element: Element, parent: Element) -> bool:
    """Whether the element is still one of BPMN's own afterwards."""
    if element.tag not in v.KNOWN and not _mend_unknown(tree, element, parent):
        return False
    if element.tag == f"{BPMN}extension" and (len(element) or element.get("definition")):
        tree.set_aside(element, "declares an extension in a way that the editor cannot save")
        return False
    allowed = _PARENTS.get(str(element.tag))
    if allowed is None or parent.tag in allowed:
        return True
    home = next((each for each in parent.iterancestors() if each.tag in allowed), None)
    if home is None:
        home = next(iter(v.children(tree.root, allowed & {v.PROCESS, v.COLLABORATION})), None)
    if home is None or element in home.iterancestors():
        tree.set_aside(element, f"is not allowed in {described(parent)}")
        return False
    tree.note_change(element, f"is not allowed in {described(parent)}, and was moved out of it")
    if home is tree.root and element.tag != v.DIAGRAM:
        tree.add_root_element(element)
    else:
        _insert_in_order(home, element)
    return True


def _insert_in_order(home: Element, element: Element) -> None:
    artifacts = v.children(home, v.ARTIFACTS)
    home.insert(home.index(artifacts[0]) if artifacts else len(home), element)


def _is_foreign(element: Element) -> bool:
    return str(element.tag).startswith("{") and not str(element.tag).startswith(_STANDARD)


def _mend_unknown(tree: Tree, element: Element, parent: Element) -> bool:
    tag = str(element.tag)
    if _is_foreign(element):
        tree.note_change(element, f"in {described(parent)} was moved among the extensions")
        tree.extensions_near(parent).append(element)
    elif spelling := _SPELLINGS.get(local_name(element).lower()):
        element.tag = spelling
        tree.note_change(element, "had a misspelt tag, which was corrected")
        return True
    elif element.get("id") and parent.tag in v.CONTAINERS and tag.lower().endswith("task"):
        tree.note_change(element, "is of a kind that BPMN does not have, and became a plain task")
        element.tag = f"{BPMN}task"
        return True
    else:
        tree.set_aside(element, "is not part of BPMN 2.0")
    return False


def _mend_extensions(tree: Tree, holder: Element) -> None:
    owner = parent_of(holder)
    _keep_loose_text(tree, holder)
    first = owner.find(v.EXTENSIONS)
    for child in list(holder):
        if str(child.tag).startswith(_STANDARD):
            tree.set_aside(child, f"is not allowed among the extensions of {described(owner)}")
    if first is not None and first is not holder:
        tree.note_change(owner, "had two lists of extensions, which were joined")
        first.extend(list(holder))
        owner.remove(holder)


def _mend_text(tree: Tree, element: Element) -> None:
    if len(element):
        element.text = "".join(element.itertext())
        for child in list(element):
            child.tail = None
            if _is_foreign(child):
                tree.extensions_near(element).append(child)
            else:
                tree.keep_text(element, etree.tostring(child, encoding="unicode"))
                element.remove(child)
        tree.note_change(parent_of(element), "has markup in a text, which was moved out of it")
    if declared := element.get(v.XSI_TYPE):
        prefix, _, name = declared.rpartition(":")
        in_bpmn = f"{{{element.nsmap.get(prefix or None)}}}" == BPMN
        if not in_bpmn or name not in ("tFormalExpression", "tExpression", "tDocumentation"):
            element.set(v.XSI_TYPE, f"{element.prefix or ''}:tFormalExpression".lstrip(":"))
            tree.note_change(parent_of(element), f"had an expression of unknown type {declared}")


def _keep_loose_text(tree: Tree, element: Element) -> None:
    text = "".join([element.text or ""] + [child.tail or "" for child in element]).strip()
    if text and element.tag not in _WITH_TEXT:
        element.text = None
        for child in element:
            child.tail = None
        tree.keep_text(element, text)
        tree.note_change(element, "had loose text in it, which stays in the file as a note")
