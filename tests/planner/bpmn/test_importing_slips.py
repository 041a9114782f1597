"""Untrue encodings, odd namespaces, loose arrows, twin flows and groups."""

from itertools import combinations, pairwise

import pytest

from planner.bpmn.geometry import Box
from planner.bpmn.importing import decode, normalize
from tests.browser.drawing import Drawing
from tests.planner.bpmn.foreign import definitions, flows, nodes, process, without_drawing
from tests.planner.models import DATA


def imported(name):
    warnings = []
    xml, more = normalize(decode((DATA / f"faults/bpmn/{name}.bpmn").read_bytes(), warnings.append))
    assert normalize(xml) == (xml, ())
    return xml, [each for each in (*warnings, *more) if "had no diagram" not in each]


@pytest.mark.parametrize(
    ("name", "kept", "warning"),
    [
        ("cp1252-declared-utf8", "Rückfrage klären", "UTF-8, but was read as WINDOWS-1252"),
        ("utf8-declared-latin1", "Rückfrage klären", "ISO-8859-1, but was read as UTF-8"),
        ("blank-in-namespace", "/Order%20Handling", "/Order Handling was read as"),
        ("umlaut-in-namespace", "/Pr%C3%BCfung", "/Prüfung was read as"),
        ("draft-namespace", "Ship goods", "schema.omg.org/spec/BPMN/2.0 was read as"),
        ("loose-arrow", 'id="no"', "“no” (no) is unconnected: it has no target"),
    ],
)
def test_a_slip_is_mended_with_one_warning(name, kept, warning):
    xml, (only,) = imported(name)
    assert kept in xml
    assert warning in only
    assert Drawing(xml).problems() == set()


@pytest.mark.parametrize(
    ("name", "declared", "actual", "is_true"),
    [
        ("Prüfen", "ISO-8859-1", "latin-1", True),
        ("„Prüfen“ €", "ISO-8859-1", "cp1252", True),
        ("Проверить", "windows-1251", "cp1251", True),
        ("確認", "Shift_JIS", "shift_jis", True),
        ("Prüfen", "UTF-16", "utf-16-be", True),
        ("Check", "UTF-16", "ascii", True),
        ("Проверить", "windows-1251", "utf-8", False),
        ("Prüfen", "ISO-8859-1", "utf-8-sig", False),
        ("Prüfen", "ISO-8859-1", "utf-16", False),
        ("Prüfen", "UTF-16", "cp1252", False),
        ("Prüfen", "US-ASCII", "cp1252", False),
    ],
)
def test_the_bytes_outrank_the_declaration(name, declared, actual, is_true):
    text, warnings = f'<?xml version="1.0" encoding="{declared}"?><a b="{name}"/>', []
    assert decode(text.encode(actual), warnings.append) == text
    assert bool(warnings) != is_true


@pytest.mark.parametrize("address", ["C:\\a b", "urn:{a}|100%", "http://a:b/#c#d", "a&#252;&amp;b"])
def test_any_namespace_is_read_and_texts_stay_as_they_are(address):
    said = f"xmlns:x='{address.replace('&#252;', 'ü')}'"
    task = f'<task id="a" name="{said}" xmlns:x="{address}" x:cost="5"><documentation>{said}'
    xml, warnings = normalize(definitions(process(f"{task}</documentation></task>")))
    assert xml.count(said) == 2
    assert 'x:cost="5"' in xml
    assert warnings[0].startswith("The namespace ")


def test_a_drawn_loose_arrow_has_one_warning():
    content = '<task id="a"><outgoing>a_b</outgoing></task>' + nodes("task", "b") + flows("a b")
    drawn = normalize(definitions(process(content)))[0]
    (only,) = normalize(drawn.replace(' targetRef="b"', ""))[1]
    assert "(a_b) is unconnected" in only


@pytest.mark.parametrize("kind", ["exclusiveGateway", "task"])
def test_flows_with_the_same_ends_keep_apart(kind):
    text = (DATA / "faults/bpmn/flows-same-ends.bpmn").read_text()
    drawing = Drawing(normalize(text.replace("exclusiveGateway", kind))[0])
    pieces = [set(pairwise(map(tuple, drawing.lines[f"f_a_z_{n}"]))) for n in (1, 2, 3)]
    assert not any(one & other for one, other in combinations(pieces, 2))
    assert drawing.problems() == set()


def test_a_group_goes_round_its_members_or_below_the_diagram():
    member = '<task id="{0}"><categoryValueRef>Early</categoryValueRef></task>'
    content = member.format("a") + member.format("b") + nodes("task", "c") + flows("a b c")
    xml = definitions(
        '<category id="Phase"><categoryValue id="Early" value="Early"/></category>',
        '<collaboration id="C"><participant id="Pool" processRef="P"/><group id="Bare"/>',
        "</collaboration>",
        process(content, '<group id="G" categoryValueRef="Early"/>'),
    )
    whole = normalize(xml)[0]
    for stored in (whole, normalize(without_drawing(whole, {"G", "Bare"}))[0]):
        boxes = {id_: Box.between(at[:2], at[2:]) for id_, at in Drawing(stored).boxes.items()}
        assert [name for name in "abc" if boxes["G"].meets(boxes[name])] == ["a", "b"]
        assert boxes["G"].holds(boxes["a"])
        assert boxes["G"].holds(boxes["b"])
        assert boxes["Bare"].y > boxes["Pool"].bottom


def test_a_flow_cannot_end_at_a_reference():
    xml = definitions(process(nodes("task", "a"), '<sourceRef id="b"/>', flows("a b")))
    stored, warnings = normalize(xml)
    assert "(a_b) has a target that is not in the file" in warnings[0]
    assert normalize(stored) == (stored, ())
