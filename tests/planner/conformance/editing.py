"""What users do to generated processes, done to their XML."""

from lxml import etree

from tests.planner.conformance.sketch import BPMN, SAM, document


def connect(parent, source, target):
    ends = {"sourceRef": source.get("id"), "targetRef": target.get("id")}
    etree.SubElement(parent, f"{BPMN}sequenceFlow", ends, id="-".join(ends.values()))


def add_handlers(root, rng, share=0.5):
    """Each of the editor's two kinds, at random."""
    process = root.find(f"{BPMN}process")
    for task in process.findall(f"*[@{SAM}fails]"):
        if rng.random() < share:
            name, again = task.get("id"), rng.random() < 0.5
            event = etree.SubElement(
                process, f"{BPMN}boundaryEvent", id=f"{name}_on", attachedToRef=name
            )
            then = etree.SubElement(
                process, BPMN + ("task" if again else "endEvent"), id=f"{name}_then"
            )
            for each in [event] if again else [event, then]:
                etree.SubElement(each, f"{BPMN}errorEventDefinition")
            connect(process, event, then)
            if again:
                connect(process, then, task)


def mutate(root, model, rng):
    process = root.find(f"{BPMN}process")
    task = rng.choice(process.findall(f"*[@{SAM}action]"))
    gateways = process.findall(f"{BPMN}parallelGateway")
    edit = rng.choice(["plain", "other action", "cut", "not red", "gateway"])
    decides = any(
        process.find(f"*[@sourceRef='{flow.get('targetRef')}'][@{SAM}outcomes]") is not None
        for flow in process.findall(f"*[@sourceRef='{task.get('id')}']")
    )
    if edit == "gateway" and gateways:
        rng.choice(gateways).tag = BPMN + rng.choice(["exclusiveGateway", "inclusiveGateway"])
    elif edit == "not red":
        task.attrib.pop(f"{SAM}fails", None)
    elif edit == "cut" or decides:
        flows = process.findall(f"{BPMN}sequenceFlow")
        process.remove(rng.choice([each for each in flows if "_on" not in each.get("sourceRef")]))
    else:
        etree.strip_attributes(task, f"{SAM}*")
        if edit == "other action":
            action = rng.choice(model.actions)
            task.attrib.update({f"{SAM}object": action.object, f"{SAM}action": action.name})


def in_sequence(roots, rng):
    """One process with each plan after the other, inline or as a sub-process."""
    whole = etree.Element(f"{BPMN}process", id="whole")
    extensions = etree.SubElement(whole, f"{BPMN}extensionElements")
    last = etree.SubElement(whole, f"{BPMN}startEvent", id="start")
    for number, root in enumerate(roots):
        plan = root.find(f"{BPMN}process")
        for element in plan.iter():
            for key in {"id", "sourceRef", "targetRef", "attachedToRef"} & {*element.attrib}:
                element.set(key, f"p{number}_{element.get(key)}")
        if rng.random() < 0.5:
            plan.tag = f"{BPMN}subProcess"
            whole.append(plan)
            connect(whole, last, last := plan)
            continue
        request = {role: plan.get(SAM + role, "") for role in ("start", "goal")}
        etree.SubElement(extensions, f"{SAM}fragment", request, id=plan.get("id"))
        first, end = plan.find(f"{BPMN}startEvent"), plan.find(f"{BPMN}endEvent")
        first.tag = end.tag = f"{BPMN}task"
        for element in plan:
            element.set(f"{SAM}partOf", plan.get("id"))
        whole.extend(plan)
        connect(whole, last, first)
        last = end
    connect(whole, last, etree.SubElement(whole, f"{BPMN}endEvent", id="end"))
    return document(whole)
