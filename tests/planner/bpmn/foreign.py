"""Synthetic BPMN files as other tools might write them."""

from itertools import pairwise
from random import Random

from lxml import etree

from tests.browser.scenes import NAMESPACES


def definitions(*content):
    return (
        f'<definitions {NAMESPACES} targetNamespace="urn:example">{"".join(content)}</definitions>'
    )


def process(*content, id_="P"):
    return f'<process id="{id_}" name="{id_}">{"".join(content)}</process>'


def nodes(tag, names):
    return "".join(f'<{tag} id="{name}" name="{name}"/>' for name in names.split())


def flows(*paths, tag="sequenceFlow"):
    """`flows("a b c")` joins a to b and b to c."""
    pairs = (pair for path in paths for pair in pairwise(path.split()))
    return "".join(f'<{tag} id="{a}_{b}" sourceRef="{a}" targetRef="{b}"/>' for a, b in pairs)


def lane(name, members, *inner):
    listed = "".join(f"<flowNodeRef>{member}</flowNodeRef>" for member in members.split())
    nested = f"<childLaneSet>{''.join(inner)}</childLaneSet>" if inner else ""
    return f'<lane id="{name}" name="{name}">{listed}{nested}</lane>'


def without_drawing(xml, ids):
    root = etree.fromstring(xml.encode())
    for depiction in list(root.iter("{*}BPMNShape", "{*}BPMNEdge")):
        if depiction.get("bpmnElement") in ids:
            depiction.getparent().remove(depiction)
    return etree.tostring(root, encoding="unicode")


def order_handling():
    """Pools, nested lanes, a loop, a sub-process, boundary events, data and notes; no diagram."""
    office = lane(
        "Office", "", lane("Sales", "Start Check Complete Correct"), lane("Billing", "Bill")
    )
    seller = process(
        f"<laneSet>{office}{lane('Store', 'Ship Done Chase Late')}</laneSet>",
        nodes("startEvent", "Start") + nodes("endEvent", "Done Late"),
        nodes("task", "Check Correct Chase") + nodes("exclusiveGateway", "Complete"),
        '<task id="Bill" name="Bill"><dataOutputAssociation id="Writes">',
        "<targetRef>Invoice</targetRef></dataOutputAssociation></task>",
        '<dataObject id="Data"/>',
        '<dataObjectReference id="Invoice" name="Invoice" dataObjectRef="Data"/>',
        '<subProcess id="Ship" name="Ship">',
        nodes("startEvent", "Begin") + nodes("task", "Pick Pack") + nodes("endEvent", "Packed"),
        flows("Begin Pick Pack Packed", "Pack Pick") + "</subProcess>",
        '<boundaryEvent id="Overdue" name="Overdue" attachedToRef="Ship"><timerEventDefinition/>',
        "</boundaryEvent>",
        flows(
            "Start Check Complete Bill Ship Done", "Complete Correct Check", "Overdue Chase Late"
        ),
        '<textAnnotation id="Note"><text>Within a day</text></textAnnotation>',
        flows("Note Check", tag="association"),
        id_="Selling",
    )
    pools = (
        '<collaboration id="Trade"><participant id="Buyer" name="Buyer"/>'
        '<participant id="Seller" name="Seller" processRef="Selling"/>'
        f"{flows('Buyer Start', 'Bill Buyer', tag='messageFlow')}</collaboration>"
    )
    return definitions(pools, seller)


def tangle(seed):
    """Random flows, loops among them, in up to three lanes; no diagram."""
    chance = Random(seed)
    names = [f"n{number}" for number in range(chance.randint(2, 12))]
    kinds = ("task", "task", "exclusiveGateway", "intermediateThrowEvent")
    pairs = {f"{chance.choice(names[:at])} {names[at]}" for at in range(1, len(names))}
    pairs |= {f"{chance.choice(names)} {chance.choice(names)}" for _ in range(3)}
    count = chance.randint(0, 3)
    lanes = "".join(lane(f"L{n}", " ".join(names[n::count])) for n in range(count))
    content = [nodes(chance.choice(kinds), name) for name in names]
    return definitions(process(f"<laneSet>{lanes}</laneSet>", *content, flows(*sorted(pairs))))
