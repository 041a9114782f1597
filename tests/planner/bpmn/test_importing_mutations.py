"""However a file is damaged, importing it gives one that needs no more mending."""

from copy import deepcopy
from random import Random

import pytest
from lxml import etree

from planner.bpmn.importing import decode, normalize
from planner.errors import InputError
from tests.planner.bpmn.foreign import order_handling
from tests.planner.models import DATA
from tests.planner.mutations import mutated, seeds

WHOLE = normalize(order_handling().replace("</process>", '<group id="G"/></process>'))[0]
VALUES = ("", "ä", "-5", "1e9", "Check", "Ship", "Seller", "Selling", "Trade", "Bill_Ship", "Sales")


def damaged(seed):
    chance = Random(seed)
    root = etree.fromstring(WHOLE.encode())
    for _ in range(chance.randint(1, 4)):
        elements = list(root.iterdescendants()) or [etree.SubElement(root, "empty")]
        named = [each for each in elements if each.get("id")] or elements
        element, other = chance.choice(chance.choice((elements, named))), chance.choice(named)
        match chance.randrange(6):
            case 0:
                element.getparent().remove(element)
            case 1:
                other.append(deepcopy(element))
            case 2:
                element.tag = other.tag
            case 3 if element.attrib:
                del element.attrib[chance.choice(element.keys())]
            case 4 if element.attrib:
                element.set(chance.choice(element.keys()), chance.choice(VALUES))
            case _:
                element.text = chance.choice(VALUES)
    return etree.tostring(root, encoding="unicode")


def test_mending_once_is_enough():
    for seed in seeds(200):
        stored, _ = normalize(damaged(seed))
        assert normalize(stored)[0] == stored, seed


@pytest.mark.parametrize("path", sorted(DATA.glob("faults/bpmn/*")), ids=lambda path: path.stem)
def test_damaged_bytes_are_mended_or_refused(path):
    for seed in seeds(40):
        try:
            stored, warnings = normalize(decode(mutated(seed, path.read_bytes())))
        except InputError:
            continue
        assert normalize(decode(stored.encode()))[0] == stored, seed
        assert b"\0" not in " ".join(warnings).encode()
