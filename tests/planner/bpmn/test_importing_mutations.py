"""However a file is damaged, importing it gives one that needs no more mending."""

from copy import deepcopy
from random import Random

import pytest
from lxml import etree

from planner.bpmn.importing import normalize
from tests.planner.bpmn.foreign import order_handling

WHOLE = normalize(order_handling())[0]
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


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_mending_once_is_enough(first):
    for seed in range(first, first + 50):
        stored, _ = normalize(damaged(seed))
        assert normalize(stored)[0] == stored, seed
