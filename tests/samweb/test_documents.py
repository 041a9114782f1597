from dataclasses import replace

import pytest

from planner.errors import InputError
from samweb.processes.documents import read_file, read_text
from tests.samweb.inputs import bpmn, upload

OPEN = '<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">'


def nested(depth):
    return f"{OPEN}{'<a>' * (depth - 1)}{'</a>' * (depth - 1)}</definitions>"


@pytest.mark.parametrize(
    ("declared", "codec"),
    [
        ("UTF-8", "utf-8"),
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-8", "utf-16"),
        ("UTF-16", "utf-8"),
        ("UTF-32", "utf-32"),
        ("windows-1252", "cp1252"),
    ],
)
def test_a_file_in_any_encoding_becomes_the_same_text(declared, codec):
    data = bpmn("Prüfen €").replace("UTF-8", declared).encode(codec)
    assert read_file(upload(data)).xml == bpmn("Prüfen €")


def test_a_guessed_encoding_is_the_first_warning():
    document = read_file(upload(bpmn("Prüfen").encode("cp1252")))
    assert document.xml == bpmn("Prüfen")
    assert "declares the encoding UTF-8, but was read as WINDOWS-1252" in document.warnings[0]


@pytest.mark.parametrize(
    ("declared", "cause"),
    [("UTF-8", "line 7: the text is not valid UTF-8"), ("runes", "'runes' is not known")],
)
def test_an_encoding_is_not_guessed_where_that_would_garble(declared, cause):
    with pytest.raises(InputError, match=cause):
        read_file(upload(bpmn("Проверить").replace("UTF-8", declared).encode("cp1251")))


def test_text_is_not_decoded_again():
    text = "\ufeff\n" + bpmn("Prüfen").replace("UTF-8", "ISO-8859-1")
    assert read_text(text).xml == bpmn("Prüfen")


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        (f"{OPEN}\n<a></definitions>", "a.bpmn, line 2: this is not well-formed XML"),
        (f"{OPEN}\n&nbsp;</definitions>", "line 2: .*'nbsp' not defined"),
        (f"{OPEN}<x:a/></definitions>", "prefix x"),
        (" ", "not well-formed XML"),
        ("<html/>", "not BPMN 2.0"),
        (f'<!DOCTYPE d [<!ENTITY a "b">]>{OPEN}&a;</definitions>', "entities"),
        (f'<!DOCTYPE d SYSTEM "missing.dtd">{OPEN}</definitions>', "DTD"),
        pytest.param(nested(201), "limit of 200", id="deep"),
        pytest.param(nested(100_000), "limit of 200", id="very deep"),
    ],
)
def test_a_refusal_names_its_cause(xml, cause):
    with pytest.raises(InputError, match=cause):
        read_file(upload(xml.encode(), "a.bpmn"))


def test_an_entity_never_reads_a_file(tmp_path):
    (tmp_path / "private").write_text("<unclosed")
    doctype = f'<!DOCTYPE d [<!ENTITY a SYSTEM "{(tmp_path / "private").as_uri()}">]>'
    with pytest.raises(InputError, match="may not declare entities"):
        read_text(f"{doctype}{OPEN}&a;</definitions>")


def test_the_limits_can_be_set(settings):
    settings.LIMITS = replace(settings.LIMITS, nesting=300, bpmn_bytes=3000)
    assert read_text(nested(300)).warnings
    with pytest.raises(InputError, match="limit of 3,000 bytes"):
        read_file(upload(bpmn("x" * 3000).encode()))


def test_sub_processes_too_deep_to_lay_out_are_refused(settings):
    settings.LIMITS = replace(settings.LIMITS, nesting=5000)
    inner = "".join(f'<subProcess id="s{n}">' for n in range(2000)) + "</subProcess>" * 2000
    with pytest.raises(InputError, match="nested too deeply"):
        read_text(f'{OPEN}<process id="p">{inner}</process></definitions>')


def test_a_missing_diagram_is_a_warning():
    assert "no diagram" in read_text(nested(1)).warnings[0]
