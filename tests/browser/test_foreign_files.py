"""Other tools' files are imported, drawn, and saved from the editor with nothing lost."""

from collections import Counter

from lxml import etree
from playwright.sync_api import expect

from planner.bpmn.importing import normalize
from tests.planner.bpmn.foreign import definitions, flows, nodes, order_handling, process
from tests.shared_data import shared_path

BPMN = "{http://www.omg.org/spec/BPMN/20100524/MODEL}"
FLOWS_AND_NODES = ("Task", "Event", "Gateway", "Flow", "ubProcess", "}task", "callActivity")
DRAWN_IDS = """() => {
  const ids = () => [...document.querySelectorAll(".diagram .djs-element")]
    .map((each) => each.dataset.elementId);
  const insides = [...document.querySelectorAll(".diagram .bjs-drilldown")];
  return [...ids(), ...insides.flatMap((button) => (button.click(), ids()))];
}"""


def flows_and_nodes(root):
    found = (each for each in root.iter(f"{BPMN}*") if each.tag.endswith(FLOWS_AND_NODES))
    return {
        each.get("id"): (each.tag, " ".join(each.get("name", "").split()))
        for each in found
        if not each.tag.startswith(f"{BPMN}global")
    }


def extensions(root):
    """Foreign elements and attributes, but for colours, which bpmn-js rewrites."""
    notes = (each.text for each in root.iter("{urn:samweb:kept:1}content"))
    trees = [root, *(etree.fromstring(text) for text in notes if text.startswith("<"))]
    elements = [each for tree in trees for each in tree.iter(etree.Element)]
    names = [each.tag for each in elements]
    # bpmn-js writes an attribute without its prefix if that is its element's own.
    names += [n for each in elements for n in each.attrib if n.split("}")[0] not in each.tag]
    standard = ("omg.org", "w3.org", "bpmn.io")
    return Counter(n for n in names if n[0] == "{" and not any(part in n for part in standard))


def open_file(editor, data):
    file = {"name": "file.bpmn", "mimeType": "application/xml", "buffer": data}
    created = editor.api("POST", "processes/", multipart={"name": "Imported", "file": file})
    editor.page.goto(f"/processes/{created['id']}/")
    editor.ready()
    return created


def show_diagram(editor, number):
    editor.canvas.get_by_role("combobox", name="Diagram shown").click()
    editor.canvas.get_by_role("option").nth(number).click()


def drawn_ids(editor):
    choice = editor.page.locator(".diagram-choice")
    count = int(choice.inner_text().split()[2].rstrip(":")) if choice.count() else 1
    ids = set(editor.page.evaluate(DRAWN_IDS))
    for number in range(1, count):
        show_diagram(editor, number)
        ids.update(editor.page.evaluate(DRAWN_IDS))
    return ids


def edited_and_saved(editor):
    """Finding by role, and waiting for a click to be possible, are slow beside a large diagram."""
    editor.page.locator("#tab-details").dispatch_event("click")
    description = editor.page.locator(".tab-panel textarea").first
    # On a slow machine the autosave can come before the key.
    with editor.page.expect_response(lambda response: response.request.method == "PUT") as saving:
        description.fill("Seen in the editor")
        description.blur()
        editor.page.keyboard.press("ControlOrMeta+s")
    sent = saving.value.request.post_data_json["xml"]
    assert saving.value.json()["xml"] == sent, "what the editor saves needs no mending"
    assert "Seen in the editor" in sent
    return etree.fromstring(sent.encode())


def losses(editor, data):
    original = etree.fromstring(data)
    warnings = " ".join(open_file(editor, data)["warnings"])
    unread = editor.page.locator(".banners .warnings li").all_text_contents()
    drawn, saved = drawn_ids(editor), edited_and_saved(editor)
    kept = flows_and_nodes(saved)
    return [
        *unread,
        *(extensions(original) - extensions(saved)),
        *(
            id_
            for id_, element in flows_and_nodes(original).items()
            if (kept.get(id_) != element or id_ not in drawn) and f"({id_})" not in warnings
        ),
    ]


def test_the_public_files_lose_nothing(editor):
    paths = sorted(shared_path("public-bpmn").rglob("*.bpmn"))
    lost = {path.name: losses(editor, path.read_bytes()) for path in paths}
    assert lost
    assert {name: ids for name, ids in lost.items() if ids} == {}


def test_a_file_without_a_diagram_loses_nothing(editor):
    marked = '<task id="Bill" other:cost="5"><other:form><other:field/></other:form>'
    xml = order_handling().replace('<task id="Bill" name="Bill">', marked)
    assert losses(editor, xml.encode("utf-16")) == []


def test_warnings_and_the_original_are_at_hand(editor):
    data = definitions(process(nodes("task", "Prüfen b"), flows("Prüfen b", "b gone"))).encode()
    open_file(editor, data)
    expect(editor.shape("Prufen")).to_contain_text("Prüfen")
    editor.tab("Details")
    expect(editor.panel).to_contain_text("(b_gone) has a target that is not in the file")
    editor.button("Export").click()
    with editor.page.expect_download() as download:
        editor.page.get_by_role("link", name="The file as it was imported").click()
    assert download.value.path().read_bytes() == data


def test_the_chosen_diagram_stays_open_when_a_colleague_saves(editor):
    two = definitions(process(nodes("task", "a")), process(nodes("task", "b"), id_="Q"))
    editor.open(xml := normalize(two)[0], None)
    show_diagram(editor, 1)
    editor.select("b")
    renamed = xml.replace('name="b"', 'name="Renamed"')
    editor.api("PUT", editor.path, data={"base_revision": 1, "xml": renamed})
    expect(editor.shape("b")).to_contain_text("Renamed")
    editor.canvas.click(position={"x": 400, "y": 20})
    assert set(flows_and_nodes(edited_and_saved(editor))) == {"a", "b"}
