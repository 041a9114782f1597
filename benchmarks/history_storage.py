"""How much each saved edit adds to a process's history, against the size of its file."""

import random
from statistics import mean

from planner import examples
from samweb.processes import deltas

EDITS = 1000


def enlarged(xml: str, tasks: int) -> str:
    """With further synthetic tasks, each with a shape."""
    chance = random.Random(0)
    ids = [f"Task_{chance.getrandbits(32):x}" for _ in range(tasks)]
    nodes = "".join(f'<bpmn:task id="{each}" name="Step {each[5:]}" />\n' for each in ids)
    shapes = "".join(
        f'<bpmndi:BPMNShape id="{each}_di" bpmnElement="{each}"><dc:Bounds x="{150 * index}"'
        f' y="{chance.randrange(900)}" width="100" height="80" /></bpmndi:BPMNShape>\n'
        for index, each in enumerate(ids)
    )
    xml = xml.replace("</bpmn:process>", f"{nodes}</bpmn:process>")
    return xml.replace("</bpmndi:BPMNPlane>", f"{shapes}</bpmndi:BPMNPlane>")


def bytes_per_keystroke(xml: str) -> float:
    """Each keystroke adds a letter to a name that is picked at random, and is saved by itself."""
    chance = random.Random(0)
    texts, sizes = [xml], []
    for number in range(2, EDITS + 2):
        parts = texts[-1].split(' name="')
        index = chance.randrange(1, len(parts))
        parts[index] = chance.choice("abcdefghijklmnopqrstuvwxyz") + parts[index]
        texts.append(' name="'.join(parts))
        sizes.append(len(deltas.pack(texts[-1], texts[deltas.chain(number)[-2] - 1])))
    return mean(sizes)


def main() -> None:
    example = examples.PROCESS.read_text(encoding="utf-8")
    for tasks in (0, 100, 1000):
        xml = enlarged(example, tasks)
        size, growth = len(xml.encode()), bytes_per_keystroke(xml)
        print(f"file {size:>7} bytes, {growth:4.0f} bytes an edit, {growth / size:.2%} of the file")


if __name__ == "__main__":
    main()
