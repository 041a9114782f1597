"""Synthetic drawings, each with a step `Step` that is awkward to replace."""

from itertools import pairwise

NAMESPACES = """xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"
    xmlns:bpmndi="http://www.omg.org/spec/BPMN/20100524/DI"
    xmlns:dc="http://www.omg.org/spec/DD/20100524/DC"
    xmlns:di="http://www.omg.org/spec/DD/20100524/DI"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:other="urn:example:other" xmlns:sam="urn:samweb:bpmn:1" """
QUOTE = 'sam:goal="CQ.followUp:documentCreated CQ.archiving:archived"'
CONDITION = '<conditionExpression xsi:type="tFormalExpression">urgent</conditionExpression>'


class Scene:
    """Each method returns an element's XML and notes where it is drawn."""

    def __init__(self):
        self._drawn = []

    def shape(self, tag, id_, box, attributes="", *children):
        bounds = 'x="{}" y="{}" width="{}" height="{}"'.format(*box)
        open_ = {"subProcess": "isExpanded", "participant": "isHorizontal", "lane": "isHorizontal"}
        open_["callActivity"] = "isExpanded"
        flag = f'{open_[tag]}="true"' if tag in open_ else ""
        self._drawn.append(
            f'<bpmndi:BPMNShape id="{id_}_di" bpmnElement="{id_}" {flag}>'
            f"<dc:Bounds {bounds}/></bpmndi:BPMNShape>"
        )
        return f'<{tag} id="{id_}" {attributes}>{"".join(children)}</{tag}>'

    def task(self, id_, x, y, attributes="", *children):
        return self.shape("task", id_, (x, y, 100, 80), f'name="{id_}" {attributes}', *children)

    def line(self, tag, id_, points, attributes="", *children):
        waypoints = "".join(f'<di:waypoint x="{x}" y="{y}"/>' for x, y in points)
        self._drawn.append(
            f'<bpmndi:BPMNEdge id="{id_}_di" bpmnElement="{id_}">{waypoints}</bpmndi:BPMNEdge>'
        )
        return f'<{tag} id="{id_}" {attributes}>{"".join(children)}</{tag}>'

    def flow(self, source, target, *points, tag="sequenceFlow", inside=""):
        ends = f'sourceRef="{source}" targetRef="{target}"'
        return self.line(tag, f"{source}_{target}", points, ends, inside)

    def document(self, process, collaboration=()):
        root = "Pools" if collaboration else "Process"
        pools = f'<collaboration id="Pools">{"".join(collaboration)}</collaboration>'
        return f"""<definitions {NAMESPACES} id="Definitions" targetNamespace="urn:example">
            {pools if collaboration else ""}<process id="Process">{"".join(process)}</process>
            <bpmndi:BPMNDiagram id="Diagram"><bpmndi:BPMNPlane id="Plane" bpmnElement="{root}">
            {"".join(self._drawn)}</bpmndi:BPMNPlane></bpmndi:BPMNDiagram></definitions>"""


def _members(*ids):
    return "".join(f"<flowNodeRef>{id_}</flowNodeRef>" for id_ in ids)


def lone_step(attributes=""):
    s = Scene()
    return s.document([s.task("Step", 200, 200, attributes)])


def several_flows_in_lanes():
    s = Scene()
    pools = [
        s.shape("participant", "Us", (0, 0, 800, 420), 'processRef="Process"'),
        s.shape("participant", "Them", (0, 460, 800, 60)),
        s.flow("Below", "Them", (350, 390), (350, 460), tag="messageFlow"),
    ]
    process = [
        '<laneSet id="Lanes">',
        s.shape("lane", "Top", (30, 0, 770, 140), 'name="Top"', _members("Either", "Above")),
        s.shape(
            "lane",
            "Middle",
            (30, 140, 770, 140),
            'name="Middle"',
            _members("Before", "Step", "After"),
        ),
        s.shape("lane", "Bottom", (30, 280, 770, 140), 'name="Bottom"', _members("Below")),
        "</laneSet>",
        s.shape("exclusiveGateway", "Either", (145, 45, 50, 50)),
        s.flow("Either", "Above", (195, 70), (300, 70)),
        s.flow("Either", "Before", (170, 95), (170, 170)),
        s.task("Above", 300, 30),
        s.task("Before", 120, 170),
        s.task("Step", 300, 170, QUOTE),
        s.task("After", 480, 170),
        s.task("Below", 300, 310),
        s.flow("Above", "Step", (350, 110), (350, 170)),
        s.flow("Before", "Step", (220, 210), (300, 210)),
        s.flow("Step", "After", (400, 210), (480, 210)),
        s.flow("Step", "Below", (350, 250), (350, 310)),
        s.shape("textAnnotation", "Note", (480, 40, 100, 40), "", "<text>Ask first</text>"),
        s.flow("Step", "Note", (390, 170), (490, 80), tag="association"),
    ]
    return s.document(process, pools)


def conditions_and_a_loop_in_a_sub_process():
    s = Scene()
    inner = [
        s.task("Step", 300, 140, f'{QUOTE} default="Step_Usual"'),
        s.task("Usual", 480, 140),
        s.task("Urgent", 480, 260),
        s.flow("Step", "Usual", (400, 180), (480, 180)),
        s.flow("Step", "Urgent", (350, 220), (350, 300), (480, 300), inside=CONDITION),
        s.flow("Usual", "Step", (530, 140), (530, 100), (350, 100), (350, 140)),
    ]
    process = [
        s.shape("subProcess", "Outer", (260, 60, 360, 310), "", *inner),
        s.shape("boundaryEvent", "Late", (500, 352, 36, 36), 'attachedToRef="Outer"'),
        s.shape("subProcess", "Next", (700, 60, 200, 310), "", s.task("Nested", 750, 90)),
        s.task("Chase", 700, 420),
        s.flow("Outer", "Next", (620, 215), (700, 215)),
        s.flow("Late", "Chase", (518, 388), (518, 460), (700, 460)),
    ]
    return s.document(process)


def right_to_left():
    s = Scene()
    process = [
        s.task("Before", 480, 100),
        s.task("Step", 300, 100, QUOTE),
        s.task("After", 120, 100),
        s.flow("Before", "Step", (480, 140), (400, 140)),
        s.flow("Step", "After", (300, 140), (220, 140)),
    ]
    return s.document(process)


def step_outside_every_pool():
    s = Scene()
    pools = [s.shape("participant", "Them", (0, 20, 800, 60))]
    lane = s.shape("lane", "Lane", (0, 120, 800, 120), "", _members("Step", "After"))
    process = [
        f"<laneSet>{lane}</laneSet>",
        s.task("Step", 300, 140, QUOTE),
        s.task("After", 480, 140),
        s.flow("Step", "After", (400, 180), (480, 180)),
    ]
    return s.document(process, pools)


def step_in_a_called_process():
    s = Scene()
    pools = [s.shape("participant", "Us", (0, 0, 800, 240), 'processRef="Process"')]
    process = [
        s.shape("callActivity", "Call", (200, 40, 240, 160), 'calledElement="Called"'),
        s.task("After", 500, 80),
        s.flow("Call", "After", (440, 120), (500, 120)),
    ]
    called = f'<process id="Called"><laneSet id="Lanes"/>{s.task("Step", 270, 80, QUOTE)}</process>'
    return s.document(process, pools).replace("</process>", f"</process>{called}")


def step_with_belongings():
    s = Scene()
    reads = "<sourceRef>Store</sourceRef><targetRef>Input</targetRef>"
    belongings = [
        "<documentation>Within two days</documentation>",
        '<extensionElements><other:cost amount="7"/></extensionElements>',
        '<ioSpecification id="Io"><dataInput id="Input"/><inputSet id="In"/><outputSet id="Out"/>',
        "</ioSpecification>",
        s.line("dataInputAssociation", "Reads", [(320, 200), (320, 240)], "", reads),
        '<dataOutputAssociation id="Undrawn"><targetRef>Store</targetRef></dataOutputAssociation>',
        '<standardLoopCharacteristics id="Loop"/>',
    ]
    pools = [
        s.shape("participant", "Them", (0, 20, 800, 60)),
        s.shape("participant", "Us", (0, 120, 800, 360), 'processRef="Process"'),
        s.flow("Step", "Them", (380, 240), (380, 80), tag="messageFlow"),
    ]
    timer = '<timerEventDefinition id="Timer"/>'
    process = [
        s.shape("dataStoreReference", "Store", (295, 150, 50, 50)),
        s.task("Before", 120, 240),
        s.task("Step", 300, 240, f'{QUOTE} other:owner="sales"', *belongings),
        s.task("After", 480, 240),
        s.task("Chase", 480, 360),
        s.shape("boundaryEvent", "Late", (352, 302, 36, 36), 'attachedToRef="Step"', timer),
        s.flow("Before", "Step", (220, 280), (300, 280)),
        s.flow("Step", "After", (400, 280), (480, 280)),
        s.flow("Late", "Chase", (370, 338), (370, 400), (480, 400)),
    ]
    return s.document(process, pools)


def chain(*steps):
    """A start event, tasks with these ids and attributes, and an end event."""
    s = Scene()
    ids = ["Begin", *(id_ for id_, _ in steps), "Finish"]
    lefts = [180 * place for place in range(1, len(steps) + 2)]
    return s.document(
        [
            s.shape("startEvent", "Begin", (64, 182, 36, 36)),
            *(s.task(id_, x, 160, own) for (id_, own), x in zip(steps, lefts, strict=False)),
            s.shape("endEvent", "Finish", (lefts[-1], 182, 36, 36)),
            *(
                s.flow(source, target, (x - 80, 200), (x, 200))
                for (source, target), x in zip(pairwise(ids), lefts, strict=True)
            ),
        ]
    )


def split_after(attributes):
    """`Step`, then a gateway with flows to `Usual` and `Other`, which join again."""
    s = Scene()
    process = [
        s.shape("startEvent", "Begin", (64, 182, 36, 36)),
        s.task("Step", 160, 160, attributes),
        s.shape("exclusiveGateway", "Split", (320, 175, 50, 50)),
        s.task("Usual", 540, 160),
        s.task("Other", 540, 300),
        s.shape("exclusiveGateway", "Join", (700, 175, 50, 50)),
        s.shape("endEvent", "Finish", (810, 182, 36, 36)),
        s.flow("Begin", "Step", (100, 200), (160, 200)),
        s.flow("Step", "Split", (260, 200), (320, 200)),
        s.flow("Split", "Usual", (370, 200), (540, 200)),
        s.flow("Split", "Other", (345, 225), (345, 340), (540, 340)),
        s.flow("Usual", "Join", (640, 200), (700, 200)),
        s.flow("Other", "Join", (640, 340), (725, 340), (725, 225)),
        s.flow("Join", "Finish", (750, 200), (810, 200)),
    ]
    return s.document(process)


def nested_lanes(attributes):
    """`Step` in the lowest lane, and above it a lane that is divided in two."""
    s = Scene()
    inner = [
        s.shape("lane", id_, (60, y, 640, 140), f'name="{id_}"')
        for id_, y in (("Auditor", 140), ("Intern", 0))
    ]
    process = [
        '<laneSet id="Lanes">',
        s.shape("lane", "Director", (30, -140, 670, 140), 'name="Director"'),
        s.shape(
            "lane",
            "Bottom",
            (30, 0, 670, 280),
            'name="Bottom"',
            f'<childLaneSet id="Inner">{"".join(inner)}</childLaneSet>',
        ),
        s.shape(
            "lane", "Middle", (30, 280, 670, 140), 'name="Middle"', _members("Begin", "Step", "End")
        ),
        "</laneSet>",
        s.shape("startEvent", "Begin", (100, 332, 36, 36)),
        s.task("Step", 200, 310, attributes),
        s.shape("endEvent", "End", (380, 332, 36, 36)),
        s.flow("Begin", "Step", (136, 350), (200, 350)),
        s.flow("Step", "End", (300, 350), (380, 350)),
    ]
    pool = s.shape("participant", "Us", (0, -140, 700, 560), 'processRef="Process"')
    return s.document(process, [pool])


def edited_fragment():
    """Two composed tasks. `Work` has a note, a message, and a timer that leads out of them."""
    s = Scene()
    part = 'sam:partOf="Fragment" sam:object="PO" sam:action='
    pools = [
        s.shape("participant", "Us", (0, 0, 900, 400), 'processRef="Process"'),
        s.shape("participant", "Them", (0, -120, 900, 60)),
        s.flow("Work", "Them", (380, 120), (380, -60), tag="messageFlow"),
    ]
    step = "{&quot;id&quot;: &quot;Step&quot;}"
    record = f'<sam:fragment id="Fragment" name="Step" goal="PO.status:processed" step="{step}"/>'
    process = [
        f"<extensionElements>{record}</extensionElements>",
        s.shape("startEvent", "Begin", (64, 142, 36, 36)),
        s.task("Create", 180, 120, f'{part}"Create PO"'),
        s.task("Work", 360, 120, f'{part}"Process PO Data"'),
        s.shape("boundaryEvent", "Late", (402, 182, 36, 36), 'attachedToRef="Work"'),
        s.task("Chase", 500, 270),
        s.shape("exclusiveGateway", "Join", (640, 135, 50, 50)),
        s.shape("endEvent", "Finish", (760, 142, 36, 36)),
        s.flow("Begin", "Create", (100, 160), (180, 160)),
        s.flow("Create", "Work", (280, 160), (360, 160)),
        s.flow("Work", "Join", (460, 160), (640, 160)),
        s.flow("Late", "Chase", (420, 218), (420, 310), (500, 310)),
        s.flow("Chase", "Join", (600, 310), (665, 310), (665, 185)),
        s.flow("Join", "Finish", (690, 160), (760, 160)),
        s.shape("textAnnotation", "Note", (420, 30, 100, 40), "", "<text>Ask first</text>"),
        s.flow("Work", "Note", (440, 120), (440, 70), tag="association"),
    ]
    return s.document(process, pools)
