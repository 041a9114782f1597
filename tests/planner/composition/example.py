"""The example model, the stored processes on it, and short ways to ask about them."""

from lxml import etree

from planner import examples
from planner.bpmn.importing import normalize
from planner.composition import Composer, compose_process
from planner.formats import Source, read_model
from planner.solve import Planner
from tests.planner.conformance.sketch import SAM
from tests.planner.models import DATA

MODEL = read_model(Source.from_path(examples.MODEL)).model
PLANNER = Planner(MODEL)
PROCESSES = DATA / "faults" / "processes"

RELEASE = {"name": "Release order", "goal": "SO.release:released"}
SHIP = {"name": "Ship goods", "goal": "DL.lifeCycle:completed"}
WIN = {"name": "Win quote", "goal": "CQ.submission:submitted"}


def stored(name):
    return normalize((PROCESSES / f"{name}.bpmn").read_text(encoding="utf-8"))[0]


def composer(xml, **options):
    return Composer(PLANNER, normalize(xml)[0], **options)


def composed(xml):
    composition = compose_process(PLANNER, xml)
    assert composition.composed, [step.reason for step in composition.steps]
    return composition.xml


def objects(step):
    """Those that the plans of a composed step work on."""
    return {node.action.object for part in step.result.parts for node in part.nodes}


def actions(step):
    return [part.nodes[index].action.name for part in step.result.parts for index in part.order]


def tied(xml, **conditions):
    """The document with a `sam:when` on the flows named `source_target`."""
    root = etree.fromstring(xml.encode())
    for name, when in conditions.items():
        source, target = name.split("_")
        root.find(f".//*[@sourceRef='{source}'][@targetRef='{target}']").set(f"{SAM}when", when)
    return etree.tostring(root, encoding="unicode")
